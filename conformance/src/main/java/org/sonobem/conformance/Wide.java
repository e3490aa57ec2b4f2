package org.sonobem.conformance;

import org.apache.commons.numbers.complex.Complex;

/**
 * The complex number (re + i im) · 2^exponent. Bessel functions of high order or of lossy media
 * leave the range of a double long before their products do.
 */
record Wide(double re, double im, int exponent) {
  static final Wide ZERO = new Wide(0, 0, Integer.MIN_VALUE / 4);
  static final Wide ONE = new Wide(1, 0, 0);

  static Wide of(Complex value) {
    return normalised(value.getReal(), value.getImaginary(), 0);
  }

  /** e^(iz). */
  static Wide phase(Complex z) {
    double twos = -z.getImaginary() / Math.log(2);
    int whole = (int) Math.floor(twos);
    double size = Math.pow(2, twos - whole);
    return normalised(size * Math.cos(z.getReal()), size * Math.sin(z.getReal()), whole);
  }

  Wide plus(Wide other) {
    int common = Math.max(exponent, other.exponent);
    double mine = Math.scalb(1.0, exponent - common);
    double theirs = Math.scalb(1.0, other.exponent - common);
    return normalised(mine * re + theirs * other.re, mine * im + theirs * other.im, common);
  }

  Wide minus(Wide other) {
    return plus(new Wide(-other.re, -other.im, other.exponent));
  }

  Wide times(double factor) {
    return normalised(re * factor, im * factor, exponent);
  }

  Wide times(Wide other) {
    return normalised(
        re * other.re - im * other.im, re * other.im + im * other.re, exponent + other.exponent);
  }

  Wide over(Wide other) {
    double square = other.re * other.re + other.im * other.im;
    return times(new Wide(other.re / square, -other.im / square, -other.exponent));
  }

  Complex toComplex() {
    return Complex.ofCartesian(Math.scalb(re, exponent), Math.scalb(im, exponent));
  }

  private static Wide normalised(double re, double im, int exponent) {
    double size = Math.max(Math.abs(re), Math.abs(im));
    if (size == 0) {
      return ZERO;
    }
    int shift = Math.getExponent(size);
    double scale = Math.scalb(1.0, -shift);
    return new Wide(re * scale, im * scale, exponent + shift);
  }
}
