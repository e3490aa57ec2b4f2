package org.sonobem.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;

/** Runs the benchmarks named on the command line. */
public final class Benchmarks {
  private static final String USAGE =
      """
      Usage: benchmarks/run NAME...
        dense          dense V, K and D on the small statue
        hmatrix        hierarchical V, K and D on the medium statue
        large          both regions of the large statue, and products against memory bandwidth
        solve          the large statue through ./sonobem, from a cold start
        meshing        scans of up to a million triangles through ./sonobem mesh
        fields         planes, probes and far fields round the large statue
        scaling        time and memory from 10,000 to 100,000 vertices at one frequency
        multipole      bytes and products from 35,000 to a million vertices, 7 elements a wavelength
        accuracy       hierarchical against dense products, on the statue, a cube and a plate
        accuracy=FILE,METRES_PER_UNIT,WAVENUMBER    the same on a mesh of yours
        algebra        sparse factors, and the orthogonalisation of GMRES
        spectral       eigenvalues and a condition number
        ejml           our dense algebra beside EJML's
        transport      the vectors of one product to a cluster's worker and back
        forecast CASE...    the time that check predicts for each case, beside the real one
        jmh [OPTIONS]  the inner loops
      Times are also given as multiples of Bempp-cl's, if BEMPP_PYTHON names a Python that has it.""";

  private Benchmarks() {}

  public static void main(String[] names) throws IOException, InterruptedException {
    if (names.length > 0 && names[0].equals("jmh")) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(names, 1, names.length));
      return;
    }
    if (names.length > 1 && names[0].equals("forecast")) {
      Forecasts.compare(List.of(names).subList(1, names.length));
      return;
    }
    if (names.length == 0
        || !Arrays.stream(names)
            .allMatch(
                name ->
                    name.matches(
                        "dense|hmatrix|multipole|large|solve|meshing|fields|scaling|algebra|spectral|ejml|transport|accuracy(=.+,.+,.+)?"))) {
      System.err.println(USAGE);
      System.exit(2);
    }
    try (Job job = new Job(Runtime.getRuntime().availableProcessors(), Monitor.SILENT)) {
      Bench bench = new Bench(job);
      Bench.print("Java %s, %d threads", Runtime.version(), job.threads());
      Optional<Peer> peer = Peer.measure(bench);
      Speed speed = new Speed(bench, peer);
      Commands commands = new Commands(bench, peer);
      for (String name : names) {
        switch (name) {
          case "dense" -> speed.dense();
          case "hmatrix" -> speed.hierarchical();
          case "multipole" -> speed.multipole();
          case "large" -> speed.large();
          case "solve" -> commands.solve();
          case "meshing" -> commands.mesh();
          case "fields" -> FieldTimes.time(bench);
          case "scaling" -> speed.scaling();
          case "algebra" -> new Algebra(bench).iterative();
          case "spectral" -> new Algebra(bench).spectral();
          case "ejml" -> Algebra.againstEjml();
          case "transport" -> new Transport().time();
          case "accuracy" -> new Accuracy(bench).builtIn();
          default -> new Accuracy(bench).file(name.substring(name.indexOf('=') + 1));
        }
      }
    }
  }
}
