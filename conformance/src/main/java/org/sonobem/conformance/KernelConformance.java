package org.sonobem.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.api.operator.GreensKernel;

/** Checks a {@link GreensKernel}. */
public final class KernelConformance {
  /** Well below the tolerances of compression and quadrature. */
  private static final double TOLERANCE = 1e-7;

  private static final double SLOPE_TOLERANCE = 1e-4;
  private static final double UNTOUCHED = 12345;
  private static final int SPARE = 19;

  private static final List<Complex> WAVENUMBERS =
      List.of(
          Complex.ofCartesian(1e-6, 0),
          Complex.ofCartesian(2, 0.3),
          Complex.ofCartesian(64, 0),
          Complex.ofCartesian(4200, 0),
          Complex.ofCartesian(1500, 90));

  private KernelConformance() {}

  /**
   * Fails unless the kernel fills batches of any length and no more, its slope is the derivative of
   * its value, and, if it says that it solves the Helmholtz equation or is that of free space, it
   * is e^(ikr) / (4πr). A form in single precision must agree with it.
   */
  public static void check(GreensKernel kernel) {
    Expect.name(kernel);
    List<Runnable> checks = new ArrayList<>();
    for (Complex k : WAVENUMBERS) {
      for (int count : new int[] {0, 1, 7, 8, 9, 31, 64, 1000, 4099}) {
        checks.add(() -> checkBatch(kernel, k, count));
      }
      checks.add(() -> checkSlope(kernel, k));
      kernel.inFloats(k).ifPresent(floats -> checks.add(() -> checkFloats(kernel, floats, k)));
    }
    Expect.aloneThenTogether(checks);
  }

  private static void checkBatch(GreensKernel kernel, Complex k, int count) {
    double[] squares =
        new Random(count).doubles(count + SPARE, -16, 0.6).map(p -> Math.pow(10, p)).toArray();
    double[] given = squares.clone();
    ComplexVector value = marked(squares.length);
    ComplexVector slope = marked(squares.length);
    kernel.evaluate(k, given, count, value, slope);
    Expect.that(Arrays.equals(given, squares), "it changes the distances that it is given");
    for (ComplexVector output : List.of(value, slope)) {
      Expect.that(
          output.slice(count, count + SPARE).distanceTo(marked(SPARE)) == 0,
          "it writes past the end of a batch of " + count);
    }
    double valueError = 0;
    double slopeError = 0;
    for (int i = 0; i < count; i++) {
      ComplexVector expected =
          kernel.solvesHelmholtz() || kernel.isFreeSpace()
              ? helmholtz(k, squares[i])
              : alone(kernel, k, squares[i]);
      valueError = Math.max(valueError, difference(value.get(i), expected.get(0)));
      slopeError = Math.max(slopeError, difference(slope.get(i), expected.get(1)));
    }
    String where = " at k = " + k + " in a batch of " + count;
    Expect.atMost(valueError, TOLERANCE, "the error of the value" + where);
    Expect.atMost(slopeError, TOLERANCE, "the error of the slope" + where);
  }

  private static void checkFloats(GreensKernel kernel, FloatKernel floats, Complex k) {
    int count = 7 * FloatKernel.GROUP;
    Random random = new Random(count);
    float[] squares = new float[count];
    for (int i = 0; i < count; i++) {
      squares[i] = (float) Math.pow(10, random.nextDouble(-12, 4));
    }
    float[] values = new float[4 * count + SPARE];
    floats.evaluate(squares.clone(), count, values);
    Expect.that(
        Arrays.equals(values, 4 * count, values.length, new float[SPARE], 0, SPARE),
        "it writes past the end of a batch in single precision");
    for (int i = 0; i < count; i++) {
      ComplexVector expected = alone(kernel, k, squares[i] / k.norm());
      Complex value = Complex.ofCartesian(values[i], values[count + i]);
      Complex slope = Complex.ofCartesian(values[2 * count + i], values[3 * count + i]);
      Expect.atMost(
          Math.max(
              difference(value.multiply(k.abs()), expected.get(0)),
              difference(slope.multiply(Math.pow(k.abs(), 3)), expected.get(1))),
          3e-6 + 3e-7 * Math.sqrt(squares[i]),
          "the error in single precision at k = " + k);
    }
  }

  private static void checkSlope(GreensKernel kernel, Complex k) {
    for (double r : new double[] {1e-4, 0.013, 0.7}) {
      double step = 0.02 / (k.abs() + 1 / r);
      Complex derivative = Complex.ZERO;
      for (int j : new int[] {-2, -1, 1, 2}) {
        double weight = (Math.abs(j) == 1 ? 8.0 * j : -0.5 * j) / (12 * step);
        derivative =
            derivative.add(alone(kernel, k, Math.pow(r + j * step, 2)).get(0).multiply(weight));
      }
      Expect.atMost(
          difference(alone(kernel, k, r * r).get(1).multiply(r), derivative),
          SLOPE_TOLERANCE,
          "the gap between the slope and G′(r) / r at k = " + k + ", r = " + r);
    }
  }

  private static double difference(Complex actual, Complex expected) {
    return actual.subtract(expected).abs() / Math.max(expected.abs(), Double.MIN_NORMAL);
  }

  /** The value, then the slope. */
  private static ComplexVector helmholtz(Complex k, double square) {
    double r = Math.sqrt(square);
    ComplexVector both = new ComplexVector(2);
    both.set(0, k.multiplyImaginary(r).exp().divide(4 * Math.PI * r));
    both.set(1, both.get(0).multiply(k.multiplyImaginary(r).subtract(1)).divide(square));
    return both;
  }

  private static ComplexVector alone(GreensKernel kernel, Complex k, double square) {
    ComplexVector both = new ComplexVector(2);
    ComplexVector slope = new ComplexVector(2);
    kernel.evaluate(k, new double[] {square, 1}, 1, both, slope);
    both.set(1, slope.get(0));
    return both;
  }

  private static ComplexVector marked(int size) {
    ComplexVector vector = new ComplexVector(size);
    Arrays.fill(vector.re(), UNTOUCHED);
    Arrays.fill(vector.im(), UNTOUCHED);
    return vector;
  }
}
