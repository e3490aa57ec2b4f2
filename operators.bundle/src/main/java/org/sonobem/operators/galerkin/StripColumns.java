package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.Strip.HATS;
import static org.sonobem.operators.galerkin.Strip.WIDTH;

import java.util.Arrays;

/** Where in a block the hats of a strip's triangles belong. */
final class StripColumns {
  /** The place of each hat in a row of sums, column after column. */
  private final int[] hats = new int[HATS];

  /** Each column, and the end of its hats. */
  private final int[] columns = new int[HATS];

  private final int[] ends = new int[HATS];
  private int count;

  /** Takes the triangles from {@code first} on. */
  void fill(Support support, int first) {
    long[] keys = new long[HATS];
    int present = 0;
    for (int hat = 0; hat < HATS; hat++) {
      int panel = first + hat % WIDTH;
      if (panel < support.size() && support.position(panel, hat / WIDTH) != Support.ABSENT) {
        keys[present++] = (long) support.position(panel, hat / WIDTH) << Integer.SIZE | hat;
      }
    }
    Arrays.sort(keys, 0, present);
    count = 0;
    for (int i = 0; i < present; i++) {
      int column = (int) (keys[i] >> Integer.SIZE);
      count += count > 0 && columns[count - 1] == column ? 0 : 1;
      hats[i] = (int) keys[i];
      columns[count - 1] = column;
      ends[count - 1] = i + 1;
    }
  }

  /** Adds a row's sums, which are a real and an imaginary run for each operator, to the block. */
  void add(double[] sums, BlockSums block, int row) {
    for (int column = 0, i = 0; column < count; column++) {
      int at = block.at(row, columns[column]);
      for (; i < ends[column]; i++) {
        for (int operator = BlockSums.V; operator <= BlockSums.D; operator++) {
          int hat = 2 * operator * HATS + hats[i];
          block.add(operator, at, sums[hat], sums[hat + HATS]);
        }
      }
    }
  }

  /** The same for floats from some place on, times a scale for each operator. */
  void add(float[] sums, int from, double[] scales, BlockSums block, int row) {
    for (int column = 0, i = 0; column < count; column++) {
      float vRe = 0;
      float vIm = 0;
      float kRe = 0;
      float kIm = 0;
      float tRe = 0;
      float tIm = 0;
      float dRe = 0;
      float dIm = 0;
      for (int end = ends[column]; i < end; i++) {
        int hat = from + hats[i];
        vRe += sums[hat];
        vIm += sums[hat + HATS];
        kRe += sums[hat + 2 * HATS];
        kIm += sums[hat + 3 * HATS];
        tRe += sums[hat + 4 * HATS];
        tIm += sums[hat + 5 * HATS];
        dRe += sums[hat + 6 * HATS];
        dIm += sums[hat + 7 * HATS];
      }
      int at = block.at(row, columns[column]);
      block.add(BlockSums.V, at, scales[0] * vRe, scales[0] * vIm);
      block.add(BlockSums.K, at, scales[1] * kRe, scales[1] * kIm);
      block.add(BlockSums.T, at, scales[2] * tRe, scales[2] * tIm);
      block.add(BlockSums.D, at, scales[3] * dRe, scales[3] * dIm);
    }
  }
}
