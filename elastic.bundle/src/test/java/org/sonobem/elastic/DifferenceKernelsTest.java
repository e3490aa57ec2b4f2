package org.sonobem.elastic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.kernel.ScalarKernel;

class DifferenceKernelsTest {
  private static final GreensKernel HELMHOLTZ = new ScalarKernel();

  /** The first batch lies within the series' reach, and the second on both sides of its end. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 5})
  void theKernelIsTheDifferenceOfTheTwoWaves(double farthest) {
    Elasticity solid =
        new Elasticity(
            Complex.ofCartesian(2, 0.3), Complex.ofCartesian(1.1, 0.05), Complex.ONE, true);
    double[] squares =
        new Random(7).doubles(100, 0.01, farthest).map(distance -> distance * distance).toArray();
    List<ComplexVector> found =
        evaluate(
            new DifferenceKernels(HELMHOLTZ).kernel(DifferenceKernels.parameters(solid)),
            Complex.ONE,
            squares);
    List<ComplexVector> shear = evaluate(HELMHOLTZ, solid.shear(), squares);
    List<ComplexVector> longitudinal = evaluate(HELMHOLTZ, solid.longitudinal(), squares);
    for (int i = 0; i < 2 * squares.length; i++) {
      Complex exact =
          shear
              .get(i % 2)
              .get(i / 2)
              .subtract(longitudinal.get(i % 2).get(i / 2))
              .divide(solid.shearSquared())
              .subtract(i % 2 == 0 ? solid.offset() : Complex.ZERO);
      assertEquals(0, found.get(i % 2).get(i / 2).divide(exact).subtract(1).abs(), 1e-9);
    }
  }

  private static List<ComplexVector> evaluate(
      GreensKernel kernel, Complex wavenumber, double[] squares) {
    List<ComplexVector> both =
        List.of(new ComplexVector(squares.length), new ComplexVector(squares.length));
    kernel.evaluate(wavenumber, squares, squares.length, both.get(0), both.get(1));
    return both;
  }
}
