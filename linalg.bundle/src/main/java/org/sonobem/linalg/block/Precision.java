package org.sonobem.linalg.block;

/** How the real and imaginary part of a stored entry are kept. */
public enum Precision {
  DOUBLE(16, 1e-16),
  /** Floats, with sums in double. */
  SINGLE(8, 3e-8),
  /** Sixteen-bit fractions of a column's largest entry, with sums in float. */
  SHORT(4, 3e-5);

  private final int bytes;
  private final double error;

  Precision(int bytes, double error) {
    this.bytes = bytes;
    this.error = error;
  }

  /** Of one complex entry. */
  public int bytes() {
    return bytes;
  }

  /** The usual rounding error of a column, relative to its norm. */
  public double error() {
    return error;
  }
}
