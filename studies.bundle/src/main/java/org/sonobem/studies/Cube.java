package org.sonobem.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Experiment;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Workbench;
import org.sonobem.studies.CubeResults.CubeSample;
import org.sonobem.studies.CubeResults.CubeSample.Pair;

/** Condition numbers and iterations against the frequency, for a unit cube. */
@Component
public final class Cube extends AbstractService implements Experiment {
  /** Values of (k/π)². Resonances are too sharp for an even sweep, so each is sampled itself. */
  private static final double[] FULL = {
    1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 8.5, 9, 11, 11.5, 14, 15, 23, 27, 39
  };

  private static final double[] QUICK = {2.5, 3};

  private static final double ELEMENTS_PER_WAVELENGTH = 6;

  /** The paper's coarsest mesh has about 200 vertices. */
  private static final double LARGEST_ELEMENT = 0.2;

  public Cube() {
    super("cube", "condition numbers and iterations against the frequency, for a cube");
  }

  @Override
  public Result run(Workbench bench, boolean quick) {
    double[] squares = quick ? QUICK : FULL;
    List<CubeSample> samples = new ArrayList<>();
    // The finest mesh goes first, so that too little memory shows before the long work.
    for (int done = 0; done < squares.length; done++) {
      CubeWavenumber wavenumber = new CubeWavenumber(squares[squares.length - 1 - done]);
      String detail = Paper.text("k = %.2f", wavenumber.value());
      bench.monitor().progress("wavenumbers", done / (double) squares.length, detail);
      Mesh cube = mesh(bench, wavenumber);
      for (Pair pair : Pair.values()) {
        samples.addAll(measure(bench, cube, wavenumber, pair));
      }
    }
    samples.sort(Comparator.comparingDouble(sample -> sample.wavenumber().value()));
    CubeResults results = new CubeResults(samples);
    return Paper.result(
            "A cube against the frequency",
            quick,
            Paper.text(
                "A plane wave travels along (1, 1, 1) onto a unit cube with 6 elements a wavelength, on %,d to %,d vertices; the paper has 202 to 3,068.",
                samples.get(0).run().vertices(), samples.get(samples.size() - 1).run().vertices()),
            "The cube resonates at k = π·√(l² + m² + n²). The wavenumbers include such resonances on purpose, so some formulations fail their self-check there.")
        .tables(List.of(results.findings(), results.table()))
        .charts(results.charts())
        .build();
  }

  /** One mesh serves all pairs, so that those in water share their exterior operators. */
  private static Mesh mesh(Workbench bench, CubeWavenumber wavenumber) {
    double shortestWavelength = Medium.FAT.wavelength(frequency(wavenumber, Medium.WATER));
    double size = Math.min(LARGEST_ELEMENT, shortestWavelength / ELEMENTS_PER_WAVELENGTH);
    // A side holds a whole number of cells, so the size that is asked for may be rounded up.
    return DoubleStream.iterate(size, asked -> 0.97 * asked)
        .mapToObj(asked -> Cases.mesh(bench, new Shape.Box(new Vec3(1, 1, 1)), asked))
        .filter(mesh -> meanEdge(mesh) <= size)
        .findFirst()
        .orElseThrow();
  }

  private static double meanEdge(Mesh mesh) {
    return IntStream.range(0, 3 * mesh.triangleCount())
        .mapToDouble(i -> mesh.position(i / 3, i % 3).distanceTo(mesh.position(i / 3, (i + 1) % 3)))
        .average()
        .orElseThrow();
  }

  private static List<CubeSample> measure(
      Workbench bench, Mesh cube, CubeWavenumber wavenumber, Pair pair) {
    Body body = Body.of(cube, pair.inside).name("cube, " + pair.label).build();
    double frequency = frequency(wavenumber, pair.outside);
    Case problem = Cases.scattering(bench, pair.outside, frequency, Cases.DIAGONAL, List.of(body));
    List<String> formulations = Paper.formulations(bench, Paper.WITH_COMBINED);
    bench.prepare(problem, formulations);
    List<CubeSample> samples = new ArrayList<>();
    for (String formulation : formulations) {
      Case solved = Cases.solvedBy(formulation, problem);
      double condition = bench.conditionNumber(solved);
      samples.add(new CubeSample(pair, wavenumber, bench.solve(solved).get(0), condition));
    }
    return samples;
  }

  private static double frequency(CubeWavenumber wavenumber, Medium outside) {
    return wavenumber.value() * outside.speed() / (2 * Math.PI);
  }
}
