package org.sonobem.linalg.block;

import org.sonobem.linalg.Simd;

/**
 * Products with one pair of packed columns. The data are four streams, which keep more reads in
 * flight than one: the real and the imaginary parts of the even columns, then those of the odd
 * ones. A sweep reads a pair once, for both x·column and y += column·coefficient.
 *
 * <p>The stored numbers are multiplied by four scales from {@code 2 * column}: for the even and odd
 * rows of each column. Coefficients and dots are pairs (re, im), from {@code 2 * column} too.
 */
interface ColumnLoops {
  int WIDE_STEP = 8;
  int NARROW_STEP = 16;

  static ColumnLoops fastest() {
    return Simd.isAvailable() && VectorColumnLoops.isUsable()
        ? new VectorColumnLoops()
        : new ScalarColumnLoops();
  }

  void sweep(
      PackedColumns columns,
      int column,
      WorkVector x,
      WorkVector y,
      int at,
      double[] coefficients,
      double[] dots);

  void dot(PackedColumns columns, int column, WorkVector x, int at, double[] dots);

  void add(PackedColumns columns, int column, WorkVector y, int at, double[] coefficients);

  /** Moves some of y's float sums to its double ones, before their rounding can pile up. */
  void widen(WorkVector y, int at, int count);
}
