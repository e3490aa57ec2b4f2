package org.sonobem.linalg.block;

import org.jspecify.annotations.Nullable;

/** The loops for a JVM without the Vector API. All sums are in double. */
final class ScalarColumnLoops implements ColumnLoops {
  @Override
  public void multiply(
      PackedColumns columns,
      @Nullable WorkVector x,
      @Nullable WorkVector y,
      int at,
      double[] pairs,
      Scratch scratch) {
    for (int column = 0; column < columns.count(); column++) {
      double weightRe = pairs[2 * column];
      double weightIm = pairs[2 * column + 1];
      double dotRe = 0;
      double dotIm = 0;
      for (int band = 0; band < columns.paddedLength; band += PackedColumns.BAND_ROWS) {
        int start = columns.index(column, band);
        for (int i = 0; i < columns.bandLength(band); i++) {
          double scale = columns.scale(column, i & 1);
          double re = scale * columns.storedRe(start + i);
          double im = scale * columns.storedIm(start + i);
          int row = at + band + i;
          if (x != null) {
            dotRe += re * x.re[row] - im * x.im[row];
            dotIm += re * x.im[row] + im * x.re[row];
          }
          if (y != null) {
            y.re[row] += re * weightRe - im * weightIm;
            y.im[row] += re * weightIm + im * weightRe;
          }
        }
      }
      if (x != null) {
        pairs[2 * column] = dotRe;
        pairs[2 * column + 1] = dotIm;
      }
    }
  }
}
