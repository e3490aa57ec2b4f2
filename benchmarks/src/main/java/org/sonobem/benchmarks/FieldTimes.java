package org.sonobem.benchmarks;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.field.Potentials;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.operators.potential.LayerPotentials;
import org.sonobem.sources.BowlType;

/** Times fields round the large statue, and measures their error. */
final class FieldTimes {
  private static final double WAVENUMBER = 64;
  private static final int SIDE = 500;
  private static final int SAMPLES = 400;

  private FieldTimes() {}

  static void time(Bench bench) {
    Job job = bench.job();
    Mesh mesh = bench.statue("large");
    Complex k = Complex.ofCartesian(WAVENUMBER, 0);
    PotentialRequest fine = new PotentialRequest(List.of(mesh), k, new VectorKernel());
    PotentialRequest coarse = fine.withTolerance(1e-4);
    Potentials potentials = new LayerPotentials();
    List<Traces> one = List.of(waves(mesh, k.getReal()));
    List<Vec3> points = plane(mesh);
    double[] plane = Vec3.flatten(points);
    int[] sample = new Random(1).ints(SAMPLES, 0, SIDE * SIDE).toArray();
    double[] few = Vec3.flatten(Arrays.stream(sample).mapToObj(points::get).toList());
    time("plane, 1e-4, cold", () -> potentials.evaluate(coarse, one, plane, job));
    ComplexVector exact = potentials.evaluate(fine.withTolerance(1e-9), one, few, job).get(0);
    for (PotentialRequest request : List.of(coarse, fine)) {
      String name = String.format(Locale.ROOT, "plane, %.0e", request.tolerance());
      ComplexVector all = time(name, () -> potentials.evaluate(request, one, plane, job)).get(0);
      ComplexVector picked = new ComplexVector(SAMPLES);
      for (int i = 0; i < SAMPLES; i++) {
        picked.set(i, all.get(sample[i]));
      }
      Bench.print("  error %.1e", picked.distanceTo(exact) / exact.norm());
    }
    List<Traces> many = Collections.nCopies(16, one.get(0));
    time("plane, 1e-4, 16 traces", () -> potentials.evaluate(coarse, many, plane, job));
    time(SAMPLES + " points, 1e-4", () -> potentials.evaluate(coarse, one, few, job));
    double[] directions = new double[3 * 200];
    for (int i = 0; i < 200; i++) {
      directions[3 * i] = Math.cos(Math.PI * i / 100);
      directions[3 * i + 1] = Math.sin(Math.PI * i / 100);
    }
    potentials.farField(fine, one, directions, job);
    time("200 directions", () -> potentials.farField(fine, one, directions, job));
    List<IncidentField> bowl = List.of(bowl(mesh, fine));
    time("loads of a bowl", () -> potentials.loads(fine, bowl, job));
  }

  /** Traces that oscillate at about the wavenumber. */
  private static Traces waves(Mesh mesh, double k) {
    ComplexVector dirichlet = new ComplexVector(mesh.vertexCount());
    ComplexVector neumann = new ComplexVector(mesh.vertexCount());
    for (int i = 0; i < mesh.vertexCount(); i++) {
      dirichlet.set(i, Complex.ofCis(k * mesh.vertex(i).dot(new Vec3(1, 1, -1).unit())));
      neumann.set(i, Complex.ofPolar(k / 2, k * mesh.vertex(i).y()));
    }
    return new Traces(dirichlet, neumann);
  }

  /** A square through the middle of the mesh, with a side of one and a half diagonals. */
  private static List<Vec3> plane(Mesh mesh) {
    Vec3 centre = mesh.bounds().centre();
    double step = 1.5 * mesh.bounds().diameter() / SIDE;
    return IntStream.range(0, SIDE * SIDE)
        .mapToObj(
            i -> centre.plus(new Vec3(i % SIDE - SIDE / 2, 0, i / SIDE - SIDE / 2).times(step)))
        .toList();
  }

  private static IncidentField bowl(Mesh mesh, PotentialRequest request) {
    Vec3 focus = mesh.bounds().centre();
    double size = mesh.bounds().diameter();
    Map<String, ?> keys =
        Map.of("focus", focus, "position", focus.plus(new Vec3(0, 2 * size, 0)), "radius", size);
    return new BowlType()
        .expand(Parameters.of(keys))
        .get(0)
        .field(new Propagation(1, 1, request.wavenumber(), request.kernel()));
  }

  private static <T> T time(String name, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    Bench.print("%-24s %5.2f s", name, Bench.secondsSince(start));
    return result;
  }
}
