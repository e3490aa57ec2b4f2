package org.sonobem.linalg.block;

import java.util.List;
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
  private final int count;
  private final int length;

  // The arrays may be shared with other columns; only the one for the precision is in use.
  double[] doubles = NO_DOUBLES;
  float[] floats = NO_FLOATS;
  short[] shorts = NO_SHORTS;
  double[] scales;
  int firstScale;

  /** Where these columns begin in each of the array's four streams. */
  int start;

  private int stream;

  /** Columns of zeros. */
  public PackedColumns(Precision precision, int count, int length) {
    this.precision = precision;
    this.count = count;
    this.length = length;
    int step = precision == Precision.SHORT ? ColumnLoops.NARROW_STEP : ColumnLoops.WIDE_STEP;
    paddedLength = (length + step - 1) / step * step;
    scales = new double[scaleCount()];
    allocate(ownStream());
  }

  /**
   * Moves columns into common arrays, in the order given, which should be the order of use. Memory
   * delivers its full rate only to long runs of reads.
   */
  public static void storeTogether(List<PackedColumns> all) {
    double[] scales = new double[all.stream().mapToInt(PackedColumns::scaleCount).sum()];
    int firstScale = 0;
    for (PackedColumns columns : all) {
      System.arraycopy(
          columns.scales, columns.firstScale, scales, firstScale, columns.scaleCount());
      columns.scales = scales;
      columns.firstScale = firstScale;
      firstScale += columns.scaleCount();
    }
    for (Precision precision : Precision.values()) {
      List<PackedColumns> alike =
          all.stream().filter(columns -> columns.precision == precision).toList();
      PackedColumns common = new PackedColumns(precision, 0, 0);
      common.allocate(alike.stream().mapToInt(PackedColumns::ownStream).sum());
      for (PackedColumns columns : alike) {
        columns.moveTo(common);
        common.start += columns.ownStream();
      }
    }
  }

  public int count() {
    return count;
  }

  public long bytes() {
    return (long) Double.BYTES * scaleCount() + 2L * precision.bytes() * ownStream();
  }

  /** Stores the entries of {@code source} from {@code from} on, times a factor by row parity. */
  public void set(int column, ComplexVector source, int from, double evenFactor, double oddFactor) {
    for (int parity = 0; parity < 2; parity++) {
      double largest =
          precision == Precision.DOUBLE ? 1 : largest(source, from + parity, from + length);
      double unit = precision == Precision.SHORT ? largest / Short.MAX_VALUE : largest;
      scales[firstScale + 2 * column + parity] = unit * (parity == 0 ? evenFactor : oddFactor);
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
    widen(y, at);
  }

  /** Both {@link #dots} and {@link #add} in one reading. The two arrays may be the same. */
  public void sweep(WorkVector x, WorkVector y, int at, double[] coefficients, double[] dots) {
    for (int column = 0; column < count; column += 2) {
      LOOPS.sweep(this, column, x, y, at, coefficients, dots);
    }
    widen(y, at);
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
    return stored * scales[firstScale + 2 * column + (row & 1)];
  }

  private void widen(WorkVector y, int at) {
    if (precision == Precision.SHORT) {
      LOOPS.widen(y, at, paddedLength);
    }
  }

  private int scaleCount() {
    return 2 * (count + count % 2);
  }

  private int ownStream() {
    return Math.multiplyExact((count + 1) / 2, paddedLength);
  }

  private void allocate(int numbersPerStream) {
    stream = numbersPerStream;
    int numbers = Math.multiplyExact(4, stream);
    switch (precision) {
      case DOUBLE -> doubles = new double[numbers];
      case SINGLE -> floats = new float[numbers];
      case SHORT -> shorts = new short[numbers];
    }
  }

  private Object data() {
    return switch (precision) {
      case DOUBLE -> doubles;
      case SINGLE -> floats;
      case SHORT -> shorts;
    };
  }

  private void moveTo(PackedColumns common) {
    for (int part = 0; part < 4; part++) {
      System.arraycopy(
          data(),
          start + part * stream,
          common.data(),
          common.start + part * common.stream,
          ownStream());
    }
    doubles = common.doubles;
    floats = common.floats;
    shorts = common.shorts;
    start = common.start;
    stream = common.stream;
  }

  private int index(int column, int row) {
    return start + 2 * (column & 1) * stream + column / 2 * paddedLength + row;
  }

  private void store(int column, int parity, double[] source, int from, double factor, int offset) {
    int first = index(column, 0) + offset;
    for (int row = parity; row < length; row += 2) {
      int at = first + row;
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
