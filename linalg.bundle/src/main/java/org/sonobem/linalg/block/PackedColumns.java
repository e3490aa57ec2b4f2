package org.sonobem.linalg.block;

import java.util.List;
import org.sonobem.api.ComplexVector;

/**
 * Complex columns of one length, laid out so that products stream through memory once.
 *
 * <p>The numbers lie in four streams, which keep more reads in flight than one. They hold a group
 * of columns: the real and imaginary parts of two wide ones, or four sixteen-bit ones with both
 * parts in a word. All groups of one band of rows come before the next band.
 *
 * <p>Weights and dots are pairs (re, im) in an array from {@link Scratch#pairs}. Dots are not
 * conjugated.
 *
 * @deprecated a detail of storage; use {@link EntryPanel} and {@link LowRankBlock}
 */
@Deprecated(since = "1.1.0")
public final class PackedColumns {
  static final int STREAMS = 4;

  /** The floats of the widest vector that the loops use. */
  static final int MOST_LANES = 16;

  /** This many rows of x and y stay in the fastest cache while the columns stream past. */
  static final int BAND_ROWS = 640;

  /** Leaves room in the high half of a word to make up for its low half. */
  private static final int LARGEST_SHORT = Short.MAX_VALUE - 1;

  private static final double HIGH_HALF = 0x1p16;
  private static final ColumnLoops LOOPS = ColumnLoops.fastest();
  private static final double[] NO_DOUBLES = {};
  private static final float[] NO_FLOATS = {};
  private static final int[] NO_WORDS = {};

  final Precision precision;
  final int paddedCount;
  final int paddedLength;
  private final int count;
  private final int length;

  // The arrays may be shared with other columns; only the one for the precision is in use.
  double[] doubles = NO_DOUBLES;
  float[] floats = NO_FLOATS;
  int[] words = NO_WORDS;

  /** For each column, that of the even rows and that of the odd. In wide columns they are equal. */
  double[] scales;

  int firstScale;

  /** Where these columns begin in each stream. */
  private int start;

  private int stream;

  /** Columns of zeros. */
  public PackedColumns(Precision precision, int count, int length) {
    this.precision = precision;
    this.count = count;
    this.length = length;
    paddedCount = roundUp(count, groupSize());
    paddedLength = roundUp(length, precision == Precision.SHORT ? MOST_LANES : MOST_LANES / 2);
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

  int length() {
    return length;
  }

  public long bytes() {
    return (long) Double.BYTES * scaleCount()
        + (long) precision.bytes() * paddedCount * paddedLength;
  }

  /**
   * Stores the entries of {@code source} from {@code from} on, times a factor.
   *
   * @param oddFactor a further factor for the odd rows
   */
  public void set(int column, ComplexVector source, int from, double factor, double oddFactor) {
    if (precision == Precision.SHORT) {
      setNarrow(column, 0, source, from, factor);
      setNarrow(column, 1, source, from, factor * oddFactor);
      return;
    }
    double unit =
        precision == Precision.DOUBLE
            ? 1
            : Math.max(
                largest(source, from, from + length), largest(source, from + 1, from + length));
    scales[firstScale + 2 * column] = unit * factor;
    scales[firstScale + 2 * column + 1] = unit * factor;
    if (unit > Double.MIN_NORMAL) {
      storeWide(column, 0, source, from, 1 / unit);
      storeWide(column, 1, source, from, oddFactor / unit);
    }
  }

  /** Overwrites the pairs with each column times the entries of x from {@code at} on. */
  public void dots(WorkVector x, int at, double[] pairs, Scratch scratch) {
    LOOPS.multiply(this, x, null, at, pairs, scratch);
  }

  /** Adds each column times its pair to the entries of y from {@code at} on. */
  public void add(WorkVector y, int at, double[] pairs, Scratch scratch) {
    LOOPS.multiply(this, null, y, at, pairs, scratch);
  }

  /** First {@link #add}, then {@link #dots}, in one reading of memory. */
  public void sweep(WorkVector x, WorkVector y, int at, double[] pairs, Scratch scratch) {
    LOOPS.multiply(this, x, y, at, pairs, scratch);
  }

  /** The rows of the band that begins at this row. */
  int bandLength(int band) {
    return Math.min(BAND_ROWS, paddedLength - band);
  }

  /** Where a column's numbers start, in the band that begins at this row. */
  int index(int column, int band) {
    int group = groupSize();
    return start
        + band * (paddedCount / group)
        + column / group * bandLength(band)
        + column % group * (STREAMS / group) * stream;
  }

  double scale(int column, int parity) {
    return scales[firstScale + 2 * column + parity];
  }

  /** Writes out a column's entries in the band that begins at this row. */
  void unpack(int column, int band, double[] re, double[] im) {
    int first = index(column, band);
    int rows = bandLength(band);
    double even = scale(column, 0);
    double odd = scale(column, 1);
    switch (precision) {
      case DOUBLE -> {
        for (int i = 0; i < rows; i++) {
          re[i] = even * doubles[first + i];
          im[i] = even * doubles[first + stream + i];
        }
      }
      case SINGLE -> {
        for (int i = 0; i < rows; i++) {
          re[i] = even * floats[first + i];
          im[i] = even * floats[first + stream + i];
        }
      }
      case SHORT -> {
        for (int i = 0; i < rows; i += 2) {
          re[i] = even * words[first + i];
          im[i] = even * (words[first + i] << Short.SIZE);
          re[i + 1] = odd * words[first + i + 1];
          im[i + 1] = odd * (words[first + i + 1] << Short.SIZE);
        }
      }
    }
  }

  private int groupSize() {
    return precision == Precision.SHORT ? STREAMS : STREAMS / 2;
  }

  private int scaleCount() {
    return 2 * paddedCount;
  }

  private int ownStream() {
    return Math.multiplyExact(paddedCount / groupSize(), paddedLength);
  }

  private void allocate(int numbersPerStream) {
    stream = numbersPerStream;
    int numbers = Math.multiplyExact(STREAMS, stream);
    switch (precision) {
      case DOUBLE -> doubles = new double[numbers];
      case SINGLE -> floats = new float[numbers];
      case SHORT -> words = new int[numbers];
    }
  }

  private Object data() {
    return switch (precision) {
      case DOUBLE -> doubles;
      case SINGLE -> floats;
      case SHORT -> words;
    };
  }

  private void moveTo(PackedColumns common) {
    for (int part = 0; part < STREAMS; part++) {
      System.arraycopy(
          data(),
          start + part * stream,
          common.data(),
          common.start + part * common.stream,
          ownStream());
    }
    doubles = common.doubles;
    floats = common.floats;
    words = common.words;
    start = common.start;
    stream = common.stream;
  }

  private void storeWide(int column, int parity, ComplexVector source, int from, double factor) {
    for (int band = 0; band < length; band += BAND_ROWS) {
      int origin = index(column, band) - band;
      for (int row = band + parity; row < Math.min(length, band + BAND_ROWS); row += 2) {
        double re = factor * source.re()[from + row];
        double im = factor * source.im()[from + row];
        if (precision == Precision.SINGLE) {
          floats[origin + row] = (float) re;
          floats[origin + row + stream] = (float) im;
        } else {
          doubles[origin + row] = re;
          doubles[origin + row + stream] = im;
        }
      }
    }
  }

  /** The low half of a word is the imaginary part. The whole word stands for the real part. */
  private void setNarrow(int column, int parity, ComplexVector source, int from, double factor) {
    double unit = largest(source, from + parity, from + length) / LARGEST_SHORT;
    scales[firstScale + 2 * column + parity] = unit * factor / HIGH_HALF;
    double inverse = 1 / unit;
    for (int band = 0; band < length && unit > Double.MIN_NORMAL; band += BAND_ROWS) {
      int origin = index(column, band) - band;
      for (int row = band + parity; row < Math.min(length, band + BAND_ROWS); row += 2) {
        int low = (int) Math.rint(inverse * source.im()[from + row]) & 0xffff;
        int high = (int) Math.rint(inverse * source.re()[from + row] - low / HIGH_HALF);
        words[origin + row] = high << Short.SIZE | low;
      }
    }
  }

  private static int roundUp(int value, int step) {
    return (value + step - 1) / step * step;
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
