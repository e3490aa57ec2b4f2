package org.sonobem.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.GreensKernel;

class KernelTest {
  static List<GreensKernel> kernels() {
    return List.of(new ScalarKernel(), new VectorKernel());
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void matchesTheComplexExponential(GreensKernel kernel) {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double real = Math.pow(10, random.nextDouble(-4, 3));
      Complex k = Complex.ofCartesian(real, trial % 2 == 0 ? 0 : random.nextDouble(real / 20));
      int count = random.nextInt(40);
      double[] squared = random.doubles(count, -12, 2).map(power -> Math.pow(10, power)).toArray();
      ComplexVector value = new ComplexVector(count + 1);
      ComplexVector slope = new ComplexVector(count + 1);
      kernel.evaluate(k, squared, count, value, slope);
      for (int i = 0; i < count; i++) {
        double r = Math.sqrt(squared[i]);
        Complex phase = k.multiplyImaginary(r);
        Complex g = phase.exp().divide(4 * Math.PI * r);
        Complex f = g.multiply(phase.subtract(1)).divide(r * r);
        assertEquals(0, value.get(i).subtract(g).abs() / g.abs(), 1e-10);
        assertEquals(0, slope.get(i).subtract(f).abs() / f.abs(), 1e-10);
      }
      assertEquals(Complex.ZERO, value.get(count));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void vanishesUnderHeavyAttenuation(GreensKernel kernel) {
    double[] squared = new double[16];
    Arrays.fill(squared, 1e4);
    ComplexVector value = new ComplexVector(16);
    kernel.evaluate(Complex.ofCartesian(1, 500), squared, 16, value, new ComplexVector(16));
    assertEquals(0, value.norm(), 1e-200);
  }
}
