package org.sonobem.operators.galerkin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.kernel.ScalarKernel;

class ThinPairTest {
  private static final GalerkinAssembler ASSEMBLER = new GalerkinAssembler();
  private static final PairRules RULES = new PairRules();
  private static final Complex STATIC = Complex.ofCartesian(1e-9, 0);

  /** Top and bottom of a unit square, each a fan round a point of its own; then the rim. */
  private static final int[] SLAB = {
    0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 6, 5, 9, 7, 6, 9, 8, 7, 9, 5, 8, 9, 0, 5, 6, 0, 6, 1, 1, 6,
    7, 1, 7, 2, 2, 7, 8, 2, 8, 3, 3, 8, 5, 3, 5, 0
  };

  /** Gentle kernels are fitted by powers; the last two rows take polar coordinates. */
  @ParameterizedTest
  @CsvSource({"1.5, 0", "3, 1", "2, 25", "20, 0"})
  void agreesWithProductRulesOnHalvedTriangles(double k, double decay) {
    Complex wavenumber = Complex.ofCartesian(k, decay);
    Integrand integrand =
        new Integrand(
            new ScalarKernel(), wavenumber, new Orders(Quadrature.FINE, wavenumber), RULES);
    Random random = new Random(5);
    for (int trial = 0; trial < 3; trial++) {
      double[] coordinates = random.doubles(18, 0, 0.7).toArray();
      for (int corner = 0; corner < 6; corner++) {
        coordinates[3 * corner + 2] = corner < 3 ? 0 : 0.06 + 0.1 * trial * random.nextDouble();
      }
      Mesh mesh = new Mesh(coordinates, new int[] {0, 1, 2, 3, 4, 5});
      Panel first = Panel.of(mesh, 0);
      Panel second = Panel.of(mesh, 1);
      PairSums pair = PairSums.of(integrand, () -> {});
      pair.placeNormals(first.normal(), second.normal());
      double[] expected = new double[PairSums.SIZE];
      double[] actual = new double[PairSums.SIZE];
      assertTrue(new ClosePair(integrand, pair).add(first, second, Long.MAX_VALUE, expected));
      assertTrue(new ThinPair(integrand).add(first, second, actual));
      double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      for (int i = 0; i < expected.length; i++) {
        assertEquals(expected[i], actual[i], 4e-6 * largest, "trial " + trial + ", entry " + i);
      }
    }
  }

  /** A closed surface fills half the view from each of its points. */
  @ParameterizedTest
  @CsvSource({
    "1e-2, STANDARD, 5e-5",
    "1e-4, STANDARD, 5e-5",
    "1e-6, STANDARD, 5e-5",
    "1e-3, COARSE, 1e-3",
    "1e-5, FINE, 1e-6"
  })
  void keepsGaussLawOnFoilsAndBlades(double gap, Quadrature quadrature, double tolerance) {
    Random random = new Random(7);
    Mesh blade =
        new Mesh(
            new double[] {0, 0, 0, 1, 0.1, 0, 0.2, 1, 0, 0.9, 0.8, gap},
            new int[] {0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3});
    for (Mesh flat : new Mesh[] {slab(gap, 0, random), slab(gap, 9, random), blade}) {
      Mesh mesh = turned(flat);
      int size = mesh.vertexCount();
      Map<BoundaryOperator, ComplexVector> matrices =
          whole(mesh, new ScalarKernel(), STATIC, quadrature);
      double[] ones = new double[size];
      double[] areas = new double[size];
      Arrays.fill(ones, 1);
      ASSEMBLER.mass(mesh).multiply(ones, areas);
      for (int row = 0; row < size; row++) {
        double sum =
            Arrays.stream(matrices.get(BoundaryOperator.K).re(), row * size, (row + 1) * size)
                .sum();
        assertEquals(-0.5, sum / areas[row], tolerance);
      }
    }
  }

  /** The faces are cut differently. As the gap closes, the integral has a closed form. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6})
  void findsTheMutualEnergyOfTwoSquares(double gap) {
    Mesh faces =
        turned(new Mesh(slab(gap, 0, new Random(2)).coordinates(), Arrays.copyOf(SLAB, 24)));
    ComplexVector single =
        whole(faces, new ScalarKernel(), STATIC, Quadrature.FINE).get(BoundaryOperator.V);
    double mutual =
        IntStream.range(0, 25).mapToDouble(i -> single.re()[i / 5 * 10 + 5 + i % 5]).sum();
    double coincident = 4 * (1 - Math.sqrt(2)) / 3 + 4 * Math.log(1 + Math.sqrt(2));
    assertEquals(coincident / (4 * Math.PI) - gap / 2, mutual, 1e-7);
  }

  /** Once the kernel dies within a square, its integral over the square twice is a cubic in 1/k. */
  @ParameterizedTest
  @ValueSource(doubles = {20, 60, 300, 1e4, 1e8, 1e14})
  void integratesAKernelThatDiesWithinATriangle(double decay) {
    Mesh square =
        turned(
            new Mesh(
                Arrays.copyOf(slab(1, 0, new Random(4)).coordinates(), 15),
                Arrays.copyOf(SLAB, 12)));
    Complex k = Complex.ofCartesian(2, decay);
    ComplexVector single =
        whole(square, new ScalarKernel(), k, Quadrature.STANDARD).get(BoundaryOperator.V);
    Complex depth = Complex.I.divide(k);
    Complex expected = depth.subtract(2).multiply(depth).divide(Math.PI).add(0.5).multiply(depth);
    Complex actual =
        Complex.ofCartesian(Arrays.stream(single.re()).sum(), Arrays.stream(single.im()).sum());
    assertEquals(0, actual.subtract(expected).abs() / expected.abs(), 5e-5);
  }

  @Test
  void aThinnerFoilTakesNoMoreValuesOfTheKernel() {
    assertTrue(kernelValues(1e-7) < 1.5 * kernelValues(1e-3));
  }

  private static long kernelValues(double gap) {
    long[] values = {0};
    GreensKernel counting =
        new GreensKernel() {
          @Override
          public String name() {
            return "counting";
          }

          @Override
          public String description() {
            return name();
          }

          @Override
          public void evaluate(
              Complex k, double[] squared, int count, ComplexVector value, ComplexVector slope) {
            values[0] += count;
            new ScalarKernel().evaluate(k, squared, count, value, slope);
          }
        };
    whole(slab(gap, 0, new Random(1)), counting, Complex.ONE, Quadrature.STANDARD);
    return values[0];
  }

  /** Its thickness grows along x by {@code taper} gaps. */
  private static Mesh slab(double gap, double taper, Random random) {
    double[] coordinates = new double[30];
    for (int vertex = 0; vertex < 10; vertex++) {
      int corner = vertex % 5;
      double x = corner == 4 ? random.nextDouble(0.2, 0.8) : (corner + 1) / 2 % 2;
      coordinates[3 * vertex] = x;
      coordinates[3 * vertex + 1] = corner == 4 ? random.nextDouble(0.2, 0.8) : corner >> 1;
      coordinates[3 * vertex + 2] = vertex < 5 ? gap * (1 + taper * x) : 0;
    }
    return new Mesh(coordinates, SLAB);
  }

  /** Off the axes, where nothing is exact. */
  private static Mesh turned(Mesh mesh) {
    Vec3 x = new Vec3(1, 2, 2).unit();
    Vec3 y = x.cross(new Vec3(0.3, -1, 0.2)).unit();
    double[] at = mesh.coordinates();
    double[] turned = new double[at.length];
    Arrays.setAll(
        turned,
        i ->
            at[i - i % 3] * x.get(i % 3)
                + at[i - i % 3 + 1] * y.get(i % 3)
                + at[i - i % 3 + 2] * x.cross(y).get(i % 3));
    return new Mesh(turned, mesh.corners());
  }

  private static Map<BoundaryOperator, ComplexVector> whole(
      Mesh mesh, GreensKernel kernel, Complex k, Quadrature quadrature) {
    int[] vertices = IntStream.range(0, mesh.vertexCount()).toArray();
    return ASSEMBLER
        .entries(mesh, kernel, k, quadrature)
        .block(vertices, vertices, Set.of(BoundaryOperator.values()));
  }
}
