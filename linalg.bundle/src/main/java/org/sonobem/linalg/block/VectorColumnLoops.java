package org.sonobem.linalg.block;

import jdk.incubator.vector.DoubleVector;

/**
 * The loops on the Vector API. Each precision and each half of a sweep is written out: the compiler
 * keeps vectors in registers only within one small method. Stores come first in each loop: late in
 * a long method, Java 17 no longer knows a vector's exact class, and allocates what it stores.
 */
final class VectorColumnLoops implements ColumnLoops {
  /** Narrower vectors have no half to hold the stored numbers. */
  static boolean isUsable() {
    int bits = DoubleVector.SPECIES_PREFERRED.vectorBitSize();
    return bits >= 128 && bits <= 512;
  }

  @Override
  public void sweep(
      PackedColumns columns,
      int column,
      WorkVector x,
      WorkVector y,
      int at,
      double[] coefficients,
      double[] dots) {
    switch (columns.precision) {
      case DOUBLE -> WideColumnLoops.sweepDoubles(columns, column, x, y, at, coefficients, dots);
      case SINGLE -> WideColumnLoops.sweepFloats(columns, column, x, y, at, coefficients, dots);
      case SHORT -> NarrowColumnLoops.sweep(columns, column, x, y, at, coefficients, dots);
    }
  }

  @Override
  public void dot(PackedColumns columns, int column, WorkVector x, int at, double[] dots) {
    switch (columns.precision) {
      case DOUBLE -> WideColumnLoops.dotDoubles(columns, column, x, at, dots);
      case SINGLE -> WideColumnLoops.dotFloats(columns, column, x, at, dots);
      case SHORT -> NarrowColumnLoops.dot(columns, column, x, at, dots);
    }
  }

  @Override
  public void add(PackedColumns columns, int column, WorkVector y, int at, double[] coefficients) {
    switch (columns.precision) {
      case DOUBLE -> WideColumnLoops.addDoubles(columns, column, y, at, coefficients);
      case SINGLE -> WideColumnLoops.addFloats(columns, column, y, at, coefficients);
      case SHORT -> NarrowColumnLoops.add(columns, column, y, at, coefficients);
    }
  }

  @Override
  public void widen(WorkVector y, int at, int count) {
    WideColumnLoops.widen(y.narrowRe, y.re, at, count);
    WideColumnLoops.widen(y.narrowIm, y.im, at, count);
  }
}
