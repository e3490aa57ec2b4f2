package org.sonobem.operators.potential;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.field.Potentials;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.Traces;
import org.sonobem.conformance.LayeredSphere;
import org.sonobem.conformance.SeriesSolution;
import org.sonobem.conformance.Spheres;
import org.sonobem.kernel.ScalarKernel;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.linalg.Phases;
import org.sonobem.linalg.Simd;
import org.sonobem.linalg.Vectors;
import org.sonobem.sources.PlaneWaveType;
import org.sonobem.sources.PointSourceType;

class LayerPotentialsTest {
  private static final Complex STATIC = Complex.ofCartesian(1e-12, 0);
  private static final Vec3 X = new Vec3(1, 0, 0);

  private final Potentials potentials = new LayerPotentials();
  private final Job job = Job.serial();

  private static PotentialRequest request(Mesh mesh, Complex k) {
    return new PotentialRequest(List.of(mesh), k, new VectorKernel());
  }

  private ComplexVector evaluate(PotentialRequest request, Traces traces, double[] points) {
    return potentials.evaluate(request, List.of(traces), points, job).get(0);
  }

  private static double[] flat(List<Vec3> points) {
    return points.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z())).toArray();
  }

  private static Traces random(Mesh mesh, long seed) {
    Random random = new Random(seed);
    Supplier<double[]> values = () -> random.doubles(mesh.vertexCount(), -1, 1).toArray();
    return new Traces(
        new ComplexVector(values.get(), values.get()),
        new ComplexVector(values.get(), values.get()));
  }

  /** A box whose faces have their own vertices, so that P1 traces can jump at its edges. */
  private static Mesh box(Vec3 size, int cells) {
    DoubleStream.Builder coordinates = DoubleStream.builder();
    IntStream.Builder corners = IntStream.builder();
    int vertex = 0;
    for (int face = 0; face < 6; face++) {
      for (int i = 0; i <= cells; i++) {
        for (int j = 0; j <= cells; j++, vertex++) {
          double[] at = new double[3];
          at[face % 3] = face / 3;
          at[(face + 2 - face / 3) % 3] = i / (double) cells;
          at[(face + 1 + face / 3) % 3] = j / (double) cells;
          coordinates.add(at[0] * size.x()).add(at[1] * size.y()).add(at[2] * size.z());
          if (i < cells && j < cells) {
            int next = vertex + cells + 1;
            corners.add(vertex).add(next).add(next + 1).add(vertex).add(next + 1).add(vertex + 1);
          }
        }
      }
    }
    return new Mesh(coordinates.build().toArray(), corners.build().toArray());
  }

  /**
   * Green's formula gives a linear function back exactly inside, and zero outside: at corners and
   * edges, at any distance, on slivers, and far from the origin.
   */
  @ParameterizedTest
  @CsvSource({"1, 1, 0", "1, 0.003, 0", "0.002, 0.004, 0", "1, 0.5, 1000"})
  void greensFormulaHoldsUpToAndOnABox(double width, double depth, double shift) {
    Vec3 origin = new Vec3(shift, -shift, shift);
    Vec3 size = new Vec3(1, width, depth);
    Mesh mesh = box(size, 2).transformed(1, origin);
    Vec3 slope = new Vec3(0.3, -0.5, 0.4);
    ToDoubleFunction<Vec3> linear = point -> 1 + slope.dot(point.minus(origin));
    Traces traces =
        new Traces(new ComplexVector(mesh.vertexCount()), new ComplexVector(mesh.vertexCount()));
    List<Vec3> feet = new ArrayList<>();
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      for (int corner = 0; corner < 3; corner++) {
        int vertex = mesh.corner(triangle, corner);
        traces.dirichlet().re()[vertex] = linear.applyAsDouble(mesh.vertex(vertex));
        traces.neumann().re()[vertex] = slope.dot(mesh.normal(triangle));
      }
      feet.add(mesh.position(triangle, triangle % 3));
      feet.add(mesh.position(triangle, 0).plus(mesh.position(triangle, 2)).times(0.5));
      feet.add(mesh.centroid(triangle));
    }
    Vec3 centre = origin.plus(size.times(0.5));
    for (double gap : new double[] {0.5, 0.01, 1e-5, 1e-9, 0}) {
      List<Vec3> inner = feet.stream().map(p -> p.plus(centre.minus(p).times(gap))).toList();
      List<Vec3> outer = feet.stream().map(p -> p.minus(centre.minus(p).times(gap))).toList();
      ComplexVector inside = evaluate(request(mesh, STATIC).inside(0), traces, flat(inner));
      ComplexVector outside = evaluate(request(mesh, STATIC), traces, flat(outer));
      for (int i = 0; i < feet.size(); i++) {
        assertEquals(linear.applyAsDouble(inner.get(i)), inside.re()[i], 3e-5, "inside " + gap);
        assertEquals(0, outside.re()[i], 3e-5, "outside " + gap);
      }
    }
  }

  @Test
  void aPointOnASurfaceGetsTheSideOfTheRegion() {
    Mesh outer = Spheres.mesh(2, 2);
    Mesh inner = Spheres.mesh(1, 2);
    Traces one = new Traces(new ComplexVector(84), new ComplexVector(84));
    Arrays.fill(one.dirichlet().re(), 1);
    PotentialRequest shell =
        new PotentialRequest(List.of(inner, outer), STATIC, new ScalarKernel()).inside(1);
    // Each is a hair on the wrong side.
    double[] points =
        flat(List.of(outer.vertex(3).times(1 + 1e-9), inner.centroid(5).times(1 - 1e-9)));
    assertArrayEquals(new double[] {1, 1}, evaluate(shell, one, points).re(), 1e-5);
  }

  @Test
  void fieldsOfASphereMatchTheSeriesAsWellNearItAsOnIt() {
    Complex outside = Complex.ofCartesian(3, 0);
    Complex inside = Complex.ofCartesian(1.5, 0.2);
    SeriesSolution truth = LayeredSphere.in(1, outside).layer(1, 2, inside).planeWave(X);
    Mesh mesh = Spheres.mesh(1, 10);
    Traces outer = truth.traces(0, mesh);
    Traces inner = new Traces(outer.dirichlet(), outer.neumann().copy());
    IntStream.range(0, mesh.vertexCount())
        .forEach(i -> inner.neumann().set(i, outer.neumann().get(i).multiply(2)));
    for (double gap : new double[] {0.5, 1e-3, 1e-8, 0}) {
      for (int side : new int[] {-1, 1}) {
        List<Vec3> points =
            IntStream.range(0, 100)
                .mapToObj(i -> i % 2 == 0 ? mesh.vertex(10 * i) : mesh.centroid(20 * i))
                .map(foot -> foot.times(1 + side * gap))
                .toList();
        ComplexVector field =
            side < 0
                ? evaluate(request(mesh, inside).inside(0), inner, flat(points))
                : evaluate(request(mesh, outside), outer, flat(points));
        for (int i = 0; side > 0 && i < points.size(); i++) {
          field.set(i, truth.incident(points.get(i)).subtract(field.get(i)));
        }
        ComplexVector exact = truth.pressure(flat(points));
        assertEquals(0, field.distanceTo(exact) / exact.norm(), 0.012, "gap " + side * gap);
      }
    }
    double[] directions = Spheres.points(1, 37);
    ComplexVector far =
        potentials.farField(request(mesh, outside), List.of(outer), directions, job).get(0);
    assertEquals(0, far.distanceTo(truth.farField(directions)) / far.norm(), 0.015);
  }

  @Test
  void theFarFieldIsTheLimitOfThePotentials() {
    Mesh mesh = Spheres.mesh(1, 3).transformed(1, X);
    Complex k = Complex.ofCartesian(9, 1e-6);
    PotentialRequest request = new PotentialRequest(List.of(mesh), k, new ScalarKernel());
    Traces traces = random(mesh, 1);
    ComplexVector far =
        potentials.farField(request, List.of(traces), Spheres.points(1, 20), job).get(0);
    ComplexVector distant = evaluate(request, traces, Spheres.points(1e7, 20));
    for (int i = 0; i < 20; i++) {
      distant.set(i, distant.get(i).multiply(k.multiplyImaginary(-1e7).exp()).multiply(-1e7));
    }
    assertEquals(0, far.distanceTo(distant) / far.norm(), 1e-5);
  }

  /** From long waves to three elements a wavelength, far from the origin, and in silence. */
  @ParameterizedTest
  @CsvSource({"0.2, 1, 3e-6", "3, 1e-200, 3e-6", "9, 1e30, 2e-5"})
  void theFarFieldKeepsItsDigitsInSinglePrecision(double k, double level, double limit) {
    assumeTrue(Simd.hasFma());
    Mesh mesh = Spheres.mesh(1, 6).transformed(1, new Vec3(4000, 0, -70));
    PotentialRequest request = request(mesh, Complex.ofCartesian(k, 0)).withTolerance(1e-4);
    Traces loud = random(mesh, 7);
    Traces scaled = new Traces(loud.dirichlet().copy(), loud.neumann().copy());
    Stream.of(scaled.dirichlet(), scaled.neumann())
        .forEach(it -> Vectors.scale(it, Math.sqrt(level)));
    Traces silent =
        new Traces(new ComplexVector(mesh.vertexCount()), new ComplexVector(mesh.vertexCount()));
    double[] directions = Spheres.points(1, 43);
    List<ComplexVector> found =
        HatFarField.of(request, mesh).orElseThrow().sum(List.of(silent, scaled), directions, job);
    ComplexVector exact =
        potentials.farField(request.withTolerance(1e-9), List.of(scaled), directions, job).get(0);
    assertEquals(0, found.get(0).norm());
    assertEquals(0, found.get(1).distanceTo(exact) / exact.norm(), limit);
    assertTrue(
        HatFarField.of(request(mesh, Complex.ofCartesian(16, 0)).withTolerance(1e-4), mesh)
            .isEmpty());
  }

  /** At targets on the surface, beside it and far from it. */
  @ParameterizedTest
  @CsvSource({"5, 0", "4, 2"})
  void manyFieldsInSinglePrecisionAreThoseOfEachAlone(double re, double im) {
    Mesh mesh = Spheres.mesh(1, 6).transformed(1, new Vec3(0.2, 0.1, 0));
    PotentialRequest request = request(mesh, Complex.ofCartesian(re, im)).withTolerance(5e-5);
    List<Traces> traces = IntStream.range(0, 7).mapToObj(seed -> random(mesh, seed)).toList();
    double[] points =
        DoubleStream.concat(
                Arrays.stream(plane(9)),
                Arrays.stream(flat(List.of(mesh.vertex(5), mesh.centroid(9)))))
            .toArray();
    List<ComplexVector> together = potentials.evaluate(request, traces, points, job);
    for (int field = 0; field < traces.size(); field++) {
      ComplexVector exact = evaluate(request.withTolerance(1e-7), traces.get(field), points);
      ComplexVector doubles =
          evaluate(
              new PotentialRequest(List.of(mesh), request.wavenumber(), new ScalarKernel())
                  .withTolerance(5e-5),
              traces.get(field),
              points);
      assertEquals(0, together.get(field).distanceTo(doubles) / doubles.norm(), 1e-6);
      assertEquals(0, together.get(field).distanceTo(exact) / exact.norm(), request.tolerance());
    }
  }

  private static double[] plane(int side) {
    return flat(
        IntStream.range(0, side * side)
            .mapToObj(
                i -> new Vec3(6.0 * (i % side) / side - 2.51, 6.0 * (i / side) / side - 2.51, 0))
            .toList());
  }

  /** Few targets are summed point by point, so they check the fast sum over many. */
  @ParameterizedTest
  @CsvSource({
    "12, 0, 1e-3, false",
    "12, 0, 1e-6, false",
    "0.01, 0, 1e-5, true",
    "6, 5, 1e-5, true"
  })
  @Tag("slow")
  void theFastSumMeetsItsTolerance(double re, double im, double tolerance, boolean flatFaces) {
    // The plane holds one face of the box: there the double layer of that face vanishes.
    Mesh mesh = flatFaces ? box(new Vec3(1, 1, 0.1), 12) : Spheres.mesh(1, 10);
    PotentialRequest request = request(mesh, Complex.ofCartesian(re, im));
    List<Traces> traces = List.of(random(mesh, 2), random(mesh, 3), random(mesh, 4));
    double[] points = plane(100);
    List<ComplexVector> fast =
        potentials.evaluate(request.withTolerance(tolerance), traces, points, job);
    int[] sample = new Random(5).ints(90, 0, 100 * 100).toArray();
    double[] few =
        IntStream.range(0, 270).mapToDouble(i -> points[3 * sample[i / 3] + i % 3]).toArray();
    for (int field = 0; field < 3; field += 2) {
      ComplexVector exact = evaluate(request.withTolerance(1e-9), traces.get(field), few);
      ComplexVector picked = new ComplexVector(90);
      for (int i = 0; i < 90; i++) {
        picked.set(i, fast.get(field).get(sample[i]));
      }
      assertEquals(0, picked.distanceTo(exact) / exact.norm(), 3 * tolerance);
    }
  }

  @Test
  void theFastSumSavesWorkAndFollowsAnyKernelOnAnyThreads() {
    LongAdder evaluations = new LongAdder();
    GreensKernel quadratic =
        new GreensKernel() {
          @Override
          public String name() {
            return "quadratic";
          }

          @Override
          public void evaluate(
              Complex k, double[] squares, int count, ComplexVector value, ComplexVector slope) {
            evaluations.add(count);
            System.arraycopy(squares, 0, value.re(), 0, count);
            Arrays.fill(slope.re(), 0, count, 2);
            Arrays.fill(value.im(), 0, count, 0);
            Arrays.fill(slope.im(), 0, count, 0);
          }
        };
    Mesh mesh = Spheres.mesh(1, 10).transformed(1, new Vec3(0, 0, 2));
    Traces one = new Traces(new ComplexVector(1002), new ComplexVector(1002));
    Arrays.fill(one.dirichlet().re(), 1);
    PotentialRequest request = new PotentialRequest(List.of(mesh), Complex.ONE, quadratic);
    ComplexVector serial = evaluate(request, one, plane(100));
    // The flux of ∇r² out of a body is six times its volume.
    for (double value : serial.re()) {
      assertEquals(-6 * mesh.volume(), value, 1e-7);
    }
    assertTrue(evaluations.sum() < 10_000L * 12_000 / 20, evaluations.toString());
    try (Job parallel = new Job(3, Monitor.SILENT)) {
      assertEquals(
          0,
          serial.distanceTo(
              potentials.evaluate(request, List.of(one), plane(100), parallel).get(0)));
    }
  }

  @Test
  void spoiltTracesSpoilTheirOwnFieldOnly() {
    Mesh mesh = Spheres.mesh(1, 4).transformed(1, new Vec3(0, 0, 5));
    Traces spoilt = random(mesh, 1);
    spoilt.neumann().re()[7] = Double.NaN;
    List<Traces> traces = List.of(random(mesh, 1), spoilt, random(mesh, 2));
    List<ComplexVector> fields =
        potentials.evaluate(request(mesh, Complex.ONE), traces, plane(40), job);
    assertTrue(Arrays.stream(fields.get(1).re()).allMatch(Double::isNaN));
    ComplexVector alone = evaluate(request(mesh, Complex.ONE), traces.get(2), plane(40));
    assertEquals(0, fields.get(2).distanceTo(alone), 1e-5 * alone.norm());
  }

  @Test
  void manyTracesKeepTheirOrderAcrossBatches() {
    Mesh mesh = Spheres.mesh(1, 3);
    PotentialRequest request = request(mesh, Complex.ONE);
    List<Traces> traces = IntStream.range(0, 70).mapToObj(i -> random(mesh, i)).toList();
    double[] points = Spheres.points(9, 37);
    List<ComplexVector> all = potentials.evaluate(request, traces, points, job);
    double[] directions = Spheres.points(1, 43);
    List<ComplexVector> far = potentials.farField(request, traces, directions, job);
    assertEquals(70, all.size());
    for (int i : new int[] {0, 13, 31, 69}) {
      List<ComplexVector> alone =
          potentials.farField(request, traces.subList(i, i + 1), directions, job);
      assertEquals(0, far.get(i).distanceTo(alone.get(0)), 1e-13);
      assertEquals(0, all.get(i).distanceTo(evaluate(request, traces.get(i), points)), 1e-13);
    }
    assertEquals(0, evaluate(request, traces.get(0), new double[0]).size());
    assertThrows(
        IllegalArgumentException.class,
        () -> evaluate(request, traces.get(0), new double[] {0, Double.NaN, 0}));
  }

  private static IncidentField field(SourceType type, String key, Vec3 value, Complex k) {
    return type.expand(Parameters.of(Map.of(key, value)))
        .get(0)
        .field(new Propagation(1, 1, k, new VectorKernel()));
  }

  /** ∫ g ψ − h φ, for loads g and h. */
  private static Complex pairing(Traces loads, Traces traces) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < loads.dirichlet().size(); i++) {
      sum =
          sum.add(loads.dirichlet().get(i).multiply(traces.neumann().get(i)))
              .subtract(loads.neumann().get(i).multiply(traces.dirichlet().get(i)));
    }
    return sum;
  }

  /** Loads are the transposes of potentials, which are integrated in quite another way. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 0.05, 1e-3, -1e-5})
  void loadsStayAccurateNearAPointSource(double gap) {
    Mesh mesh = Spheres.mesh(1, 4);
    Complex k = Complex.ofCartesian(5, 0.3);
    Vec3 source = mesh.centroid(7).times(0.3).plus(mesh.position(7, 0).times(0.7)).times(1 + gap);
    Traces traces = random(mesh, 4);
    List<Traces> loads =
        potentials.loads(
            request(mesh, k),
            List.of(
                field(new PointSourceType(), "position", source, k),
                field(new PlaneWaveType(), "direction", X, k)),
            job);
    PotentialRequest fine = request(mesh, k).withTolerance(1e-9);
    Complex near = evaluate(fine, traces, flat(List.of(source))).get(0).multiply(4 * Math.PI);
    assertEquals(0, pairing(loads.get(0), traces).subtract(near).abs(), 3e-5 * near.abs());
    Complex far =
        potentials
            .farField(fine, List.of(traces), new double[] {-1, 0, 0}, job)
            .get(0)
            .get(0)
            .multiply(-4 * Math.PI);
    assertEquals(0, pairing(loads.get(1), traces).subtract(far).abs(), 3e-5 * far.abs());
  }

  @Test
  void aPointSourceOnASurfaceIsRefused() {
    Mesh mesh = Spheres.mesh(1, 2);
    List<IncidentField> fields =
        List.of(field(new PointSourceType(), "position", mesh.centroid(3), Complex.ONE));
    InputException refusal =
        assertThrows(
            InputException.class, () -> potentials.loads(request(mesh, Complex.ONE), fields, job));
    assertTrue(refusal.getMessage().contains("touches a surface"));
  }

  @Test
  void phasesMatchTheStandardLibrary() {
    double[] lengths = new Random(6).doubles(1003, -40, 40).toArray();
    Complex k = Complex.ofCartesian(7, 0.02);
    ComplexVector phases = new ComplexVector(lengths.length);
    Phases.exp(k, lengths, lengths.length, phases);
    for (int i = 0; i < lengths.length; i++) {
      assertEquals(0, phases.get(i).subtract(k.multiplyImaginary(lengths[i]).exp()).abs(), 1e-12);
    }
  }

  /** The tolerance is loose enough for single precision; the sizes would overflow a float. */
  @ParameterizedTest
  @CsvSource({"1, 0, 0, 1", "1e-5, 3e4, 0, 1e-30", "200, 1e4, 0.5, 1e45"})
  void aLooseToleranceHoldsAtAnySizeAndPlace(
      double size, double shift, double decay, double loudness) {
    Vec3 origin = new Vec3(shift, shift, -shift).times(size);
    Mesh mesh = box(new Vec3(1, 0.8, 0.6), 7).transformed(size, origin);
    PotentialRequest request = request(mesh, Complex.ofCartesian(7, decay).divide(size));
    List<Traces> traces = List.of(random(mesh, 1), random(mesh, 2), random(mesh, 3));
    for (Traces pair : traces) {
      Vectors.scale(pair.dirichlet(), loudness);
      Vectors.scale(pair.neumann(), loudness / size);
    }
    List<Vec3> ways = IntStream.range(0, 70).mapToObj(i -> Vec3.onSphere(i, 70)).toList();
    double[] points =
        flat(ways.stream().map(it -> origin.plus(it.times(size * (1.5 + it.x())))).toList());
    List<Function<PotentialRequest, List<ComplexVector>>> sums = new ArrayList<>();
    sums.add(it -> potentials.evaluate(it, traces, points, job));
    if (decay == 0) {
      sums.add(it -> potentials.farField(it, traces, flat(ways), job));
    }
    for (Function<PotentialRequest, List<ComplexVector>> sum : sums) {
      List<ComplexVector> exact = sum.apply(request.withTolerance(1e-8));
      List<ComplexVector> loose = sum.apply(request.withTolerance(5e-5));
      for (int i = 0; i < traces.size(); i++) {
        assertEquals(0, loose.get(i).distanceTo(exact.get(i)) / exact.get(i).norm(), 2e-4);
      }
    }
  }

  /** As those of a leak are on all but the walls. Single precision once divided by their size. */
  @Test
  void silentTracesRadiateNothing() {
    Mesh mesh = box(new Vec3(0.02, 0.02, 0.02), 6);
    PotentialRequest request = request(mesh, Complex.ofCartesian(500, 0)).withTolerance(1e-4);
    List<Traces> silent =
        List.of(
            new Traces(
                new ComplexVector(mesh.vertexCount()), new ComplexVector(mesh.vertexCount())));
    double[] points = flat(IntStream.range(0, 20).mapToObj(i -> Vec3.onSphere(i, 20)).toList());
    assertEquals(0, potentials.evaluate(request, silent, points, job).get(0).norm());
    assertEquals(0, potentials.farField(request, silent, points, job).get(0).norm());
  }
}
