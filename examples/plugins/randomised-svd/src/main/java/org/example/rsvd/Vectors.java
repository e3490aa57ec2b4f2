package org.example.rsvd;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;

/** Loops over complex vectors. All but {@link #dot} change their vectors in place. */
final class Vectors {
  private Vectors() {}

  /** Σ conj(x)·y. */
  static Complex dot(ComplexVector x, ComplexVector y) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < x.size(); i++) {
      re += x.re()[i] * y.re()[i] + x.im()[i] * y.im()[i];
      im += x.re()[i] * y.im()[i] - x.im()[i] * y.re()[i];
    }
    return Complex.ofCartesian(re, im);
  }

  /** y += a·x. */
  static void add(ComplexVector y, Complex a, ComplexVector x) {
    for (int i = 0; i < x.size(); i++) {
      y.re()[i] += a.getReal() * x.re()[i] - a.getImaginary() * x.im()[i];
      y.im()[i] += a.getReal() * x.im()[i] + a.getImaginary() * x.re()[i];
    }
  }

  static void scale(ComplexVector x, Complex a) {
    for (int i = 0; i < x.size(); i++) {
      x.set(i, x.get(i).multiply(a));
    }
  }

  static void rotate(ComplexVector x, ComplexVector y, double angle) {
    rotate(x.re(), y.re(), Math.cos(angle), Math.sin(angle));
    rotate(x.im(), y.im(), Math.cos(angle), Math.sin(angle));
  }

  private static void rotate(double[] x, double[] y, double cos, double sin) {
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      x[i] = cos * first - sin * y[i];
      y[i] = sin * first + cos * y[i];
    }
  }
}
