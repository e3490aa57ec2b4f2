package org.sonobem.linalg.block;

/** The loops for a JVM without the Vector API. All sums are in double. */
final class ScalarColumnLoops implements ColumnLoops {
  @Override
  public void sweep(
      PackedColumns columns,
      int column,
      WorkVector x,
      WorkVector y,
      int at,
      double[] coefficients,
      double[] dots) {
    add(columns, column, y, at, coefficients);
    dot(columns, column, x, at, dots);
  }

  @Override
  public void dot(PackedColumns columns, int column, WorkVector x, int at, double[] dots) {
    for (int one = column; one < column + 2; one++) {
      double sumRe = 0;
      double sumIm = 0;
      for (int row = 0; row < columns.paddedLength; row++) {
        double re = columns.part(one, row, 0);
        double im = columns.part(one, row, 1);
        sumRe += re * x.re[at + row] - im * x.im[at + row];
        sumIm += re * x.im[at + row] + im * x.re[at + row];
      }
      dots[2 * one] = sumRe;
      dots[2 * one + 1] = sumIm;
    }
  }

  @Override
  public void add(PackedColumns columns, int column, WorkVector y, int at, double[] coefficients) {
    for (int one = column; one < column + 2; one++) {
      for (int row = 0; row < columns.paddedLength; row++) {
        double re = columns.part(one, row, 0);
        double im = columns.part(one, row, 1);
        y.re[at + row] += re * coefficients[2 * one] - im * coefficients[2 * one + 1];
        y.im[at + row] += re * coefficients[2 * one + 1] + im * coefficients[2 * one];
      }
    }
  }

  @Override
  public void widen(WorkVector y, int at, int count) {
    // These loops leave nothing in the floats.
  }
}
