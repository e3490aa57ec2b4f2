package org.sonobem.linalg;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;

/**
 * The inner loops of this bundle, written plainly. {@link SimdLoops} overrides them with vector
 * code, and leaves to them the entries that do not fill a vector.
 */
class Loops {
  /** The fastest loops that this JVM can run. */
  static final Loops BEST = Simd.isAvailable() ? SimdLoops.create() : new Loops();

  static final int TILE_COLUMNS = 4;

  /** y += a x. */
  void addScaled(
      ComplexVector y, int yAt, double aRe, double aIm, ComplexVector x, int xAt, int count) {
    for (int i = 0; i < count; i++) {
      double re = x.re()[xAt + i];
      double im = x.im()[xAt + i];
      y.re()[yAt + i] += aRe * re - aIm * im;
      y.im()[yAt + i] += aRe * im + aIm * re;
    }
  }

  /** Adds xᴴy, over a range of both, to the pair of sums at {@code at}. */
  void addDot(ComplexVector x, ComplexVector y, int from, int to, double[] sums, int at) {
    double re = 0;
    double im = 0;
    for (int i = from; i < to; i++) {
      re += x.re()[i] * y.re()[i] + x.im()[i] * y.im()[i];
      im += x.re()[i] * y.im()[i] - x.im()[i] * y.re()[i];
    }
    sums[at] += re;
    sums[at + 1] += im;
  }

  /** Adds qᴴu and qᴴw to the four sums at {@code at}. */
  void addTwoDots(
      ComplexVector q, ComplexVector u, ComplexVector w, int from, int to, double[] sums, int at) {
    if (from < to) {
      addDot(q, u, from, to, sums, at);
      addDot(q, w, from, to, sums, at + 2);
    }
  }

  /** u −= a q and w −= b q, with a and b the four numbers at {@code at}. */
  void subtractFromTwo(
      ComplexVector q, ComplexVector u, ComplexVector w, int from, int to, double[] ab, int at) {
    if (from < to) {
      addScaled(u, from, -ab[at], -ab[at + 1], q, from, to - from);
      addScaled(w, from, -ab[at + 2], -ab[at + 3], q, from, to - from);
    }
  }

  /** x[from, to) −= x[pivot] times a real column that starts at {@code at}. */
  void eliminate(double[] column, int at, ComplexVector x, int pivot, int from, int to) {
    double re = x.re()[pivot];
    double im = x.im()[pivot];
    for (int i = from; i < to; i++) {
      x.re()[i] -= re * column[at + i - from];
      x.im()[i] -= im * column[at + i - from];
    }
  }

  /** x[pivot] −= that column times x[from, to). */
  void substitute(double[] column, int at, ComplexVector x, int pivot, int from, int to) {
    double re = 0;
    double im = 0;
    for (int i = from; i < to; i++) {
      re += x.re()[i] * column[at + i - from];
      im += x.im()[i] * column[at + i - from];
    }
    x.re()[pivot] -= re;
    x.im()[pivot] -= im;
  }

  /** The same for a complex column: its real parts, then its imaginary parts. */
  void eliminate(float[] column, int at, ComplexVector x, int pivot, int from, int to) {
    double re = x.re()[pivot];
    double im = x.im()[pivot];
    for (int i = from; i < to; i++) {
      double entryRe = column[at + i - from];
      double entryIm = column[at + i - from + to - from];
      x.re()[i] -= re * entryRe - im * entryIm;
      x.im()[i] -= re * entryIm + im * entryRe;
    }
  }

  void substitute(float[] column, int at, ComplexVector x, int pivot, int from, int to) {
    double re = 0;
    double im = 0;
    for (int i = from; i < to; i++) {
      double entryRe = column[at + i - from];
      double entryIm = column[at + i - from + to - from];
      re += x.re()[i] * entryRe - x.im()[i] * entryIm;
      im += x.re()[i] * entryIm + x.im()[i] * entryRe;
    }
    x.re()[pivot] -= re;
    x.im()[pivot] -= im;
  }

  /** (x, y) becomes (c x + conj(s) y, c y − s x). */
  void rotate(ComplexVector x, ComplexVector y, int from, int to, double c, Complex s) {
    for (int i = from; i < to; i++) {
      double xRe = x.re()[i];
      double xIm = x.im()[i];
      double yRe = y.re()[i];
      double yIm = y.im()[i];
      x.re()[i] = c * xRe + s.getReal() * yRe + s.getImaginary() * yIm;
      x.im()[i] = c * xIm + s.getReal() * yIm - s.getImaginary() * yRe;
      y.re()[i] = c * yRe - s.getReal() * xRe + s.getImaginary() * xIm;
      y.im()[i] = c * yIm - s.getReal() * xIm - s.getImaginary() * xRe;
    }
  }

  int tileRows() {
    return 1;
  }

  /**
   * Adds A B to one tile of the columns.
   *
   * @param a from {@code at} on, column by column: the tile's real parts, then its imaginary parts
   * @param b row by row, with the two parts of each entry together
   */
  void addTile(double[] a, int at, double[] b, ComplexVector[] columns, int row) {
    for (int column = 0; column < TILE_COLUMNS; column++) {
      double re = 0;
      double im = 0;
      for (int i = at, j = 2 * column; j < b.length; i += 2, j += 2 * TILE_COLUMNS) {
        re += a[i] * b[j] - a[i + 1] * b[j + 1];
        im += a[i] * b[j + 1] + a[i + 1] * b[j];
      }
      columns[column].re()[row] += re;
      columns[column].im()[row] += im;
    }
  }
}
