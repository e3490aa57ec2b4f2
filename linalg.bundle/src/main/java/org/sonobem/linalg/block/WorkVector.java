package org.sonobem.linalg.block;

import java.util.Arrays;

/**
 * An input or a sum of products. An input is also kept in float, for sixteen-bit columns. There is
 * room past the end for the loops' last, partial step.
 *
 * @deprecated a detail of storage; use {@link EntryPanel} and {@link LowRankBlock}
 */
@Deprecated(since = "1.1.0")
public final class WorkVector {
  final double[] re;
  final double[] im;
  float[] narrowRe = {};
  float[] narrowIm = {};

  WorkVector(int size) {
    re = new double[size + PackedColumns.MOST_LANES];
    im = new double[re.length];
  }

  /** Of an input: fills the floats from the doubles. */
  void narrow() {
    narrow(re.length);
  }

  /** The same for the first entries alone. */
  void narrow(int count) {
    if (narrowRe.length == 0) {
      narrowRe = new float[re.length];
      narrowIm = new float[re.length];
    }
    for (int i = 0; i < count; i++) {
      narrowRe[i] = (float) re[i];
      narrowIm[i] = (float) im[i];
    }
  }

  void clear(int count) {
    Arrays.fill(re, 0, count, 0);
    Arrays.fill(im, 0, count, 0);
  }

  /** Takes entries of an input, in both precisions. */
  void copy(int at, WorkVector input, int from, int count) {
    narrow(0);
    System.arraycopy(input.re, from, re, at, count);
    System.arraycopy(input.im, from, im, at, count);
    System.arraycopy(input.narrowRe, from, narrowRe, at, count);
    System.arraycopy(input.narrowIm, from, narrowIm, at, count);
  }

  void add(int at, WorkVector sums, int from, int count) {
    for (int i = 0; i < count; i++) {
      re[at + i] += sums.re[from + i];
      im[at + i] += sums.im[from + i];
    }
  }
}
