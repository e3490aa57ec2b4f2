package org.sonobem.linalg.block;

/**
 * An input or a sum of products, in double and in float: each precision of {@link PackedColumns}
 * works on the one that suits it. There is room past the end for the loops' last, partial step.
 */
public final class WorkVector {
  final double[] re;
  final double[] im;
  final float[] narrowRe;
  final float[] narrowIm;

  WorkVector(int size) {
    re = new double[size + ColumnLoops.NARROW_STEP];
    im = new double[re.length];
    narrowRe = new float[re.length];
    narrowIm = new float[re.length];
  }

  /** Of an input: fills the floats from the doubles. */
  void narrow() {
    for (int i = 0; i < re.length; i++) {
      narrowRe[i] = (float) re[i];
      narrowIm[i] = (float) im[i];
    }
  }
}
