package org.sonobem.linalg.block;

import java.util.Arrays;

/** Arrays that one thread reuses from block to block. Their contents are arbitrary but finite. */
public final class Scratch {
  private double[] pairs = {};
  private final WorkVector[] vectors = new WorkVector[4];

  Scratch() {
    Arrays.setAll(vectors, which -> new WorkVector(0));
  }

  /** An array for the coefficients or dots of this many packed columns. */
  public double[] pairs(int columns) {
    if (pairs.length < 2 * columns + 2) {
      pairs = new double[4 * columns + 2];
    }
    return pairs;
  }

  WorkVector vector(int which, int size) {
    if (vectors[which].re.length < size + ColumnLoops.NARROW_STEP) {
      vectors[which] = new WorkVector(2 * size);
    }
    return vectors[which];
  }
}
