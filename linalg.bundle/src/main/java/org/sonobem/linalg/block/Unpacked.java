package org.sonobem.linalg.block;

import java.util.Arrays;

/**
 * Some {@link PackedColumns} as plain floats, for products with {@link Slabs}. Reused by one
 * thread.
 */
@SuppressWarnings("deprecation")
final class Unpacked {
  private final double[] re = new double[PackedColumns.BAND_ROWS];
  private final double[] im = new double[PackedColumns.BAND_ROWS];

  /** Pairs (re, im), column after column. Zeros fill both up to whole steps of the loops. */
  private float[] entries = {};

  private int count;
  private int length;
  private int stride;

  void take(PackedColumns columns) {
    count = columns.count();
    length = columns.length();
    stride = 2 * columns.paddedLength;
    int size = stride * (count + SlabLoops.ROWS);
    entries = entries.length < size ? new float[2 * size] : entries;
    Arrays.fill(entries, stride * count, size, 0);
    for (int band = 0; band < length; band += PackedColumns.BAND_ROWS) {
      int rows = columns.bandLength(band);
      for (int column = 0; column < count; column++) {
        columns.unpack(column, band, re, im);
        int first = column * stride + 2 * band;
        for (int i = 0; i < rows; i++) {
          entries[first + 2 * i] = (float) re[i];
          entries[first + 2 * i + 1] = (float) im[i];
        }
      }
    }
  }

  /**
   * Adds each column times the entries of x from one on, to the entries of the sums from another
   * on.
   */
  void addDots(float[] x, int from, float[] sums, int to) {
    for (int column = 0; column < count; column += SlabLoops.ROWS) {
      SlabLoops.addProduct(
          entries,
          column * stride,
          stride,
          2,
          length,
          x,
          Slabs.ENTRY * from,
          sums,
          Slabs.ENTRY * (to + column));
    }
  }

  /** Adds each column times its weight, likewise. */
  void addColumns(float[] weights, int from, float[] sums, int to) {
    for (int row = 0; row < length; row += SlabLoops.ROWS) {
      SlabLoops.addProduct(
          entries,
          2 * row,
          2,
          stride,
          count,
          weights,
          Slabs.ENTRY * from,
          sums,
          Slabs.ENTRY * (to + row));
    }
  }
}
