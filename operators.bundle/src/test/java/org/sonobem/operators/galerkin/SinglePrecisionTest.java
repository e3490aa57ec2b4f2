package org.sonobem.operators.galerkin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.PointSource;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.linalg.Simd;

/** Holds the entries in single precision to those of the fine quadrature in double precision. */
class SinglePrecisionTest {
  private static final Set<BoundaryOperator> ALL = Set.of(BoundaryOperator.values());
  private static final int RINGS = 14;
  private static final int SECTORS = 22;
  private static final int[] VERTICES = IntStream.range(0, RINGS * SECTORS).toArray();

  @BeforeEach
  void needsVectorLoops() {
    assumeTrue(Simd.hasFma());
  }

  /** A bumpy ring of about this radius, whose elements vary threefold round it. */
  private static Mesh ring(double size, Vec3 centre) {
    Random random = new Random(2);
    double[] coordinates = new double[3 * VERTICES.length];
    int[] corners = new int[6 * VERTICES.length];
    for (int vertex : VERTICES) {
      int sector = vertex / RINGS;
      double even = 2 * Math.PI * (sector + 0.3 * random.nextDouble()) / SECTORS;
      double round = even + 0.5 * Math.sin(even);
      double across = 2 * Math.PI * (vertex % RINGS + 0.3 * random.nextDouble()) / RINGS;
      double radius = 1 + 0.5 * Math.cos(across);
      Vec3 place =
          new Vec3(radius * Math.cos(round), radius * Math.sin(round), 0.5 * Math.sin(across));
      Strip.put(coordinates, 3 * vertex, 1, centre.plus(place.times(size)));
      int above = sector * RINGS + (vertex + 1) % RINGS;
      int[] square = {
        vertex, (vertex + RINGS) % VERTICES.length, (above + RINGS) % VERTICES.length, above
      };
      for (int i = 0; i < 6; i++) {
        corners[6 * vertex + i] = square[i < 3 ? i : (i - 1) % 4];
      }
    }
    return new Mesh(coordinates, corners);
  }

  private static GalerkinEntries entries(Mesh mesh, Complex k, Quadrature quadrature) {
    return new GalerkinAssembler().entries(mesh, new VectorKernel(), k, quadrature);
  }

  /** The wavenumber and the shift are in units of the size. */
  @ParameterizedTest
  @CsvSource({
    "STANDARD, 1e-5, 1,    0,   2,   0,   3e-5",
    "STANDARD, 1e-5, 1e-6, 1e5, 2,   0.7, 3e-5",
    "STANDARD, 1e-3, 300,  0,   1.2, 0,   1e-4",
    "STANDARD, 1e-3, 1,    0,   6,   12,  1e-4",
    "COARSE,   1e-3, 0.01, 1e4, 2.5, 0.1, 6e-4",
    "COARSE,   1e-3, 1,    0,   0.1, 0,   6e-4"
  })
  void entriesKeepTheirDigitsAtAnySizeAndPlace(
      Quadrature quadrature,
      double tolerance,
      double size,
      double shift,
      double re,
      double im,
      double limit) {
    Mesh mesh = ring(size, new Vec3(shift, -shift, shift / 3).times(size));
    Complex k = Complex.ofCartesian(re, im).divide(size);
    GalerkinEntries loose = entries(mesh, k, quadrature).toTolerance(tolerance);
    GalerkinEntries fine = entries(mesh, k, Quadrature.FINE);
    int[] rows = Arrays.copyOfRange(VERTICES, 5, 90);
    for (int[] columns : List.of(rows, VERTICES)) {
      Map<BoundaryOperator, ComplexVector> found = loose.block(rows, columns, ALL);
      fine.block(rows, columns, ALL)
          .forEach(
              (operator, exact) -> {
                assertEquals(
                    0,
                    found.get(operator).distanceTo(exact) / exact.norm(),
                    limit,
                    operator.name());
                ComplexVector alone = loose.block(rows, columns, Set.of(operator)).get(operator);
                assertEquals(0, alone.distanceTo(found.get(operator)), operator.name());
              });
    }
  }

  /** One assembler keeps the static parts of each surface, wherever it stands in a region. */
  @Test
  void keptStaticPartsServeOtherFrequenciesAndNeighbours() {
    GalerkinAssembler assembler = new GalerkinAssembler();
    Mesh ring = ring(1, Vec3.ZERO);
    Mesh near = ring(0.9, new Vec3(0, 0, 1.02));
    int[] rows = IntStream.range(0, 40).map(i -> 7 * i).toArray();
    Random random = new Random(5);
    for (Mesh mesh :
        List.of(ring, Mesh.join(List.of(near, ring)), Mesh.join(List.of(ring, near)))) {
      Complex k = Complex.ofCartesian(0.5 + random.nextDouble(), 0.3 * random.nextDouble());
      int[] columns = IntStream.range(0, mesh.vertexCount()).toArray();
      GalerkinEntries loose =
          assembler.entries(mesh, new VectorKernel(), k, Quadrature.COARSE).toTolerance(1e-3);
      Map<BoundaryOperator, ComplexVector> split = loose.block(rows, columns, ALL);
      Map<BoundaryOperator, ComplexVector> whole = loose.forFewRows().block(rows, columns, ALL);
      entries(mesh, k, Quadrature.FINE)
          .block(rows, columns, ALL)
          .forEach(
              (operator, exact) -> {
                assertEquals(0, split.get(operator).distanceTo(exact) / exact.norm(), 6e-4);
                assertTrue(split.get(operator).distanceTo(whole.get(operator)) > 0);
              });
    }
  }

  /** Else D would not annihilate constants once its blocks are put together. */
  @Test
  void anEntryIsTheSameInEveryBlock() {
    GalerkinEntries loose =
        entries(ring(1, Vec3.ZERO), Complex.ofCartesian(3, 0), Quadrature.COARSE).toTolerance(1e-3);
    ComplexVector whole = loose.block(VERTICES, VERTICES, ALL).get(BoundaryOperator.D);
    for (int row = 0; row < VERTICES.length; row += 31) {
      ComplexVector alone = loose.block(new int[] {row}, VERTICES, ALL).get(BoundaryOperator.D);
      ComplexVector expected = whole.slice(row * VERTICES.length, (row + 1) * VERTICES.length);
      assertEquals(0, alone.distanceTo(expected) / expected.norm(), 1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "STANDARD, 1e-3, 2, true",
    "STANDARD, 1e-3, 0.01, false",
    "STANDARD, 1e-6, 2, false",
    "FINE, 1e-3, 2, false"
  })
  void longWavesAndTightTolerancesKeepDoublePrecision(
      Quadrature quadrature, double tolerance, double k, boolean changes) {
    GalerkinEntries exact = entries(ring(1, Vec3.ZERO), Complex.ofCartesian(k, 0), quadrature);
    int[] rows = {0, 1, 2};
    ComplexVector loose =
        exact.toTolerance(tolerance).block(rows, VERTICES, ALL).get(BoundaryOperator.D);
    assertEquals(
        changes, loose.distanceTo(exact.block(rows, VERTICES, ALL).get(BoundaryOperator.D)) > 0);
  }

  @ParameterizedTest
  @CsvSource({"STANDARD, 1e-4, 0, 2e-5", "STANDARD, 1e-4, 0.4, 2e-5", "COARSE, 1e-3, 0, 2e-3"})
  void theFieldsOfPointSourcesAgree(
      Quadrature quadrature, double tolerance, double decay, double limit) {
    Mesh mesh = ring(0.01, new Vec3(40, 0, 0));
    Complex k = Complex.ofCartesian(200, 100 * decay);
    List<PointSource> sources =
        IntStream.range(0, 21)
            .mapToObj(
                i ->
                    new PointSource(
                        new Vec3(40, 0, 0).plus(Vec3.onSphere(i, 21).times(0.025 + 0.004 * i)),
                        i % 3,
                        Vec3.onSphere(20 - i, 21).times(0.004 * (1 - i % 2))))
            .filter(it -> it.monopole() != 0 || it.dipole().length() > 0)
            .toList();
    int[] hats = Arrays.copyOf(VERTICES, 70);
    List<ComplexVector> found =
        entries(mesh, k, quadrature)
            .toTolerance(tolerance)
            .pointFields()
            .orElseThrow()
            .hats(hats)
            .test(sources, 0.003);
    List<ComplexVector> exact =
        entries(mesh, k, Quadrature.FINE)
            .pointFields()
            .orElseThrow()
            .hats(hats)
            .test(sources, 0.003);
    for (int i = 0; i < sources.size(); i++) {
      assertEquals(
          0, found.get(i).distanceTo(exact.get(i)) / exact.get(i).norm(), limit, "source " + i);
    }
  }
}
