package org.sonobem.conformance;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.api.operator.GreensKernel;

class KernelConformanceTest {
  private interface Fault {
    void apply(Complex k, double[] squares, int count, ComplexVector value, ComplexVector slope);
  }

  private record Kernel(String name, boolean solvesHelmholtz, Fault fault) implements GreensKernel {
    @Override
    public void evaluate(
        Complex k, double[] squares, int count, ComplexVector value, ComplexVector slope) {
      exact(k, squares, count, value, slope);
      fault.apply(k, squares, count, value, slope);
    }
  }

  private static void exact(
      Complex k, double[] squares, int count, ComplexVector value, ComplexVector slope) {
    for (int i = 0; i < count; i++) {
      double r = Math.sqrt(squares[i]);
      value.set(
          i, Complex.ofPolar(Math.exp(-k.getImaginary() * r) / (4 * Math.PI * r), k.getReal() * r));
      slope.set(i, value.get(i).multiply(k.multiplyImaginary(1 / r).subtract(1 / (r * r))));
    }
  }

  private static void assertFails(String cause, GreensKernel kernel) {
    String message =
        assertThrows(AssertionError.class, () -> KernelConformance.check(kernel)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void anotherGreensFunctionPassesOnlyIfItSaysSo() {
    Fault laplace =
        (k, squares, count, value, slope) -> exact(Complex.ZERO, squares, count, value, slope);
    KernelConformance.check(new Kernel("laplace", false, laplace));
    assertFails("error of the value", new Kernel("laplace", true, laplace));
    assertFails("name", new Kernel("My Laplace", false, laplace));
  }

  @Test
  void aKernelThatClaimsFreeSpaceIsHeldToIt() {
    record Laplace(String name, boolean solvesHelmholtz, boolean isFreeSpace)
        implements GreensKernel {
      @Override
      public void evaluate(
          Complex k, double[] squares, int count, ComplexVector value, ComplexVector slope) {
        exact(Complex.ZERO, squares, count, value, slope);
      }
    }
    assertFails("error of the value", new Laplace("laplace", false, true));
  }

  @Test
  void aFormInSinglePrecisionMustAgree() {
    record Silent(String name) implements GreensKernel {
      @Override
      public void evaluate(
          Complex k, double[] squares, int count, ComplexVector value, ComplexVector slope) {
        exact(k, squares, count, value, slope);
      }

      @Override
      public Optional<FloatKernel> inFloats(Complex k) {
        return Optional.of((squares, count, values) -> Arrays.fill(values, 0, 4 * count, 0));
      }
    }
    assertFails("single precision", new Silent("silent"));
  }

  @Test
  void eachFaultIsNamed() {
    assertFails(
        "error of the value",
        new Kernel(
            "lossless",
            true,
            (k, r2, n, g, s) -> exact(Complex.ofCartesian(k.getReal(), 0), r2, n, g, s)));
    assertFails(
        "error of the slope",
        new Kernel("no-tail", true, (k, r2, n, g, s) -> Arrays.fill(s.re(), n & -8, n, 0)));
    assertFails(
        "past the end", new Kernel("padded", true, (k, r2, n, g, s) -> exact(k, r2, n + 1, g, s)));
    assertFails(
        "changes the distances",
        new Kernel("in-place", true, (k, r2, n, g, s) -> Arrays.fill(r2, 0, n, 1)));
    assertFails(
        "G′(r) / r", new Kernel("flat", false, (k, r2, n, g, s) -> Arrays.fill(s.re(), 0, n, 0)));
  }

  @Test
  void aKernelThatKeepsStateFailsOnSeveralThreads() {
    Thread tester = Thread.currentThread();
    Fault elsewhere =
        (k, r2, n, g, s) -> Arrays.fill(g.re(), 0, Thread.currentThread() == tester ? 0 : n, 0);
    assertFails("several threads", new Kernel("stateful", true, elsewhere));
  }
}
