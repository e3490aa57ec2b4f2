package org.sonobem.api;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.numbers.complex.Complex;

/** A mutable complex vector. Real and imaginary parts lie in separate arrays, for vector loops. */
public final class ComplexVector {
  private final double[] re;
  private final double[] im;

  /** A vector of zeros. */
  public ComplexVector(int size) {
    this(new double[size], new double[size]);
  }

  /** A view of the two arrays, which are not copied. */
  public ComplexVector(double[] re, double[] im) {
    if (re.length != im.length) {
      throw new IllegalArgumentException(
          re.length + " real parts do not match " + im.length + " imaginary parts");
    }
    this.re = re;
    this.im = im;
  }

  public int size() {
    return re.length;
  }

  /** The live array of real parts. */
  public double[] re() {
    return re;
  }

  /** The live array of imaginary parts. */
  public double[] im() {
    return im;
  }

  public Complex get(int index) {
    return Complex.ofCartesian(re[index], im[index]);
  }

  public void set(int index, Complex value) {
    re[index] = value.getReal();
    im[index] = value.getImaginary();
  }

  /** Sets every entry to zero. */
  public void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }

  public ComplexVector copy() {
    return new ComplexVector(re.clone(), im.clone());
  }

  /** A copy of the entries from {@code from} up to, but without, {@code to}. */
  public ComplexVector slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return new ComplexVector(Arrays.copyOfRange(re, from, to), Arrays.copyOfRange(im, from, to));
  }

  /** Overwrites the entries from {@code offset} on with those of {@code part}. */
  public void put(int offset, ComplexVector part) {
    System.arraycopy(part.re, 0, re, offset, part.size());
    System.arraycopy(part.im, 0, im, offset, part.size());
  }

  /** The Euclidean norm; not finite if any entry is not. */
  public double norm() {
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      sum += re[i] * re[i] + im[i] * im[i];
    }
    return Math.sqrt(sum);
  }

  /** The Euclidean norm of the difference. */
  public double distanceTo(ComplexVector other) {
    if (other.size() != size()) {
      throw new IllegalArgumentException("sizes " + size() + " and " + other.size() + " differ");
    }
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      double real = re[i] - other.re[i];
      double imaginary = im[i] - other.im[i];
      sum += real * real + imaginary * imaginary;
    }
    return Math.sqrt(sum);
  }
}
