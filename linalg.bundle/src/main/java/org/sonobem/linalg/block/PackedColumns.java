package org.sonobem.linalg.block;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;

/**
 * Complex columns of one length, laid out so that products stream through memory once.
 *
 * <p>Coefficients and dots are arrays of pairs (re, im), with room for an even number of columns.
 * Dots are not conjugated.
 */
public final class PackedColumns {
  private static final ColumnLoops LOOPS = ColumnLoops.fastest();
  private static final double[] NO_DOUBLES = {};
  private static final float[] NO_FLOATS = {};
  private static final short[] NO_SHORTS = {};

  final Precision precision;
  final int paddedLength;
  final double[] scales;
  final double[] doubles;
  final float[] floats;
  final short[] shorts;
  private final int count;
  private final int length;
  private final int stream;

  /** Columns of zeros. */
  public PackedColumns(Precision precision, int count, int length) {
    this.precision = precision;
    this.count = count;
    this.length = length;
    int step = precision == Precision.SHORT ? ColumnLoops.NARROW_STEP : ColumnLoops.WIDE_STEP;
    paddedLength = (length + step - 1) / step * step;
    scales = new double[2 * (count + count % 2)];
    int numbers = Math.multiplyExact(scales.length, paddedLength);
    stream = numbers / 4;
    doubles = precision == Precision.DOUBLE ? new double[numbers] : NO_DOUBLES;
    floats = precision == Precision.SINGLE ? new float[numbers] : NO_FLOATS;
    shorts = precision == Precision.SHORT ? new short[numbers] : NO_SHORTS;
  }

  public int count() {
    return count;
  }

  public long bytes() {
    return 8L * (doubles.length + scales.length) + 4L * floats.length + 2L * shorts.length;
  }

  /** Stores the entries of {@code source} from {@code from} on, times a factor by row parity. */
  public void set(int column, ComplexVector source, int from, double evenFactor, double oddFactor) {
    for (int parity = 0; parity < 2; parity++) {
      double largest =
          precision == Precision.DOUBLE ? 1 : largest(source, from + parity, from + length);
      double unit = precision == Precision.SHORT ? largest / Short.MAX_VALUE : largest;
      scales[2 * column + parity] = unit * (parity == 0 ? evenFactor : oddFactor);
      if (unit > Double.MIN_NORMAL) {
        store(column, parity, source.re(), from, 1 / unit, 0);
        store(column, parity, source.im(), from, 1 / unit, stream);
      }
    }
  }

  public Complex get(int column, int row) {
    return Complex.ofCartesian(part(column, row, 0), part(column, row, 1));
  }

  /** Overwrites {@code dots} with each column times the entries of x from {@code at} on. */
  public void dots(WorkVector x, int at, double[] dots) {
    for (int column = 0; column < count; column += 2) {
      LOOPS.dot(this, column, x, at, dots);
    }
  }

  /** Adds each column times its coefficient to the entries of y from {@code at} on. */
  public void add(WorkVector y, int at, double[] coefficients) {
    for (int column = 0; column < count; column += 2) {
      LOOPS.add(this, column, y, at, coefficients);
    }
  }

  /** Both {@link #dots} and {@link #add} in one reading. The two arrays may be the same. */
  public void sweep(WorkVector x, WorkVector y, int at, double[] coefficients, double[] dots) {
    for (int column = 0; column < count; column += 2) {
      LOOPS.sweep(this, column, x, y, at, coefficients, dots);
    }
  }

  /** The real (0) or imaginary (1) part of an entry. */
  double part(int column, int row, int part) {
    int at = index(column, row) + part * stream;
    double stored =
        switch (precision) {
          case DOUBLE -> doubles[at];
          case SINGLE -> floats[at];
          case SHORT -> shorts[at];
        };
    return stored * scales[2 * column + (row & 1)];
  }

  private int index(int column, int row) {
    return 2 * (column & 1) * stream + column / 2 * paddedLength + row;
  }

  private void store(int column, int parity, double[] source, int from, double factor, int offset) {
    int start = index(column, 0) + offset;
    for (int row = parity; row < length; row += 2) {
      int at = start + row;
      double value = source[from + row] * factor;
      if (precision == Precision.SHORT) {
        shorts[at] = (short) Math.rint(value);
      } else if (precision == Precision.SINGLE) {
        floats[at] = (float) value;
      } else {
        doubles[at] = value;
      }
    }
  }

  /** Of every other entry; not a number if one of them is not. */
  private static double largest(ComplexVector source, int from, int to) {
    long largest = 0;
    for (int i = from; i < to; i += 2) {
      // Magnitudes order like their bits, and comparing those is faster.
      largest =
          Math.max(
              largest,
              Math.max(
                  Double.doubleToRawLongBits(source.re()[i]) & Long.MAX_VALUE,
                  Double.doubleToRawLongBits(source.im()[i]) & Long.MAX_VALUE));
    }
    return Double.longBitsToDouble(largest);
  }
}
