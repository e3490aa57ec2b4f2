package org.sonobem.linalg;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;

/** Vectorised arithmetic on complex vectors. */
public final class Vectors {
  private Vectors() {}

  /** Adds {@code factor} times x to y. */
  public static void addScaled(ComplexVector y, Complex factor, ComplexVector x) {
    requireSameSize(x, y);
    addScaled(y, 0, factor, x, 0, x.size());
  }

  /** The same for {@code count} entries, from a given place in each. */
  public static void addScaled(
      ComplexVector y, int yAt, Complex factor, ComplexVector x, int xAt, int count) {
    Fastest.LOOPS.addScaled(y, yAt, factor.getReal(), factor.getImaginary(), x, xAt, count);
  }

  /** Multiplies x in place. */
  public static void scale(ComplexVector x, double factor) {
    double[] re = x.re();
    double[] im = x.im();
    for (int i = 0; i < re.length; i++) {
      re[i] *= factor;
      im[i] *= factor;
    }
  }

  /** Multiplies x in place. */
  public static void scale(ComplexVector x, Complex factor) {
    scale(x, 0, x.size(), factor);
  }

  /** Multiplies the entries from {@code from} up to {@code to} in place. */
  static void scale(ComplexVector x, int from, int to, Complex factor) {
    for (int i = from; i < to; i++) {
      double re = x.re()[i];
      x.re()[i] = re * factor.getReal() - x.im()[i] * factor.getImaginary();
      x.im()[i] = re * factor.getImaginary() + x.im()[i] * factor.getReal();
    }
  }

  /** The inner product xᴴy. */
  public static Complex dot(ComplexVector x, ComplexVector y) {
    requireSameSize(x, y);
    return dot(x, y, 0, x.size());
  }

  static Complex dot(ComplexVector x, ComplexVector y, int from, int to) {
    double[] sums = new double[2];
    Fastest.LOOPS.addDot(x, y, from, to, sums, 0);
    return Complex.ofCartesian(sums[0], sums[1]);
  }

  /** A vector of standard normal parts. */
  public static ComplexVector random(int size, Random random) {
    ComplexVector vector = new ComplexVector(size);
    Arrays.setAll(vector.re(), i -> random.nextGaussian());
    Arrays.setAll(vector.im(), i -> random.nextGaussian());
    return vector;
  }

  private static void requireSameSize(ComplexVector x, ComplexVector y) {
    if (x.size() != y.size()) {
      throw new IllegalArgumentException("sizes " + x.size() + " and " + y.size() + " differ");
    }
  }
}
