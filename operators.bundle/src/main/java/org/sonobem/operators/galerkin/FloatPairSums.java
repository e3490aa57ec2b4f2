package org.sonobem.operators.galerkin;

import static org.sonobem.api.operator.FloatKernel.GROUP;
import static org.sonobem.operators.galerkin.PairLoops.SUMS;

import java.util.Arrays;
import org.sonobem.api.operator.FloatKernel;

/** Applies rules in single precision. The rules of a pair share batches, and so the last sums. */
final class FloatPairSums extends PairSums {
  private static final int MOST_GROUPS = 48;

  /** Triangles that are this close to one plane, beside their size, have no K and no T. */
  private static final double FLAT = 1e-12;

  private final FloatKernel kernel;
  private final double scale;
  private final float[][] groups = new float[MOST_GROUPS][];
  private final float[] terms = new float[25];
  private final float[] squared = new float[MOST_GROUPS * GROUP];
  private final float[] heights = new float[3 * MOST_GROUPS * GROUP];
  private final float[] values = new float[4 * MOST_GROUPS * GROUP];
  private final float[] moments = new float[SUMS];
  private int held;

  FloatPairSums(FloatKernel kernel, double scale, Runnable checkCancelled) {
    super(checkCancelled);
    this.kernel = kernel;
    this.scale = scale;
    Arrays.fill(heights, 2 * squared.length, heights.length, 1);
  }

  @Override
  void add(PairRule rule, double[] sums) {
    for (float[] group : rule.inFloats()) {
      if (held == MOST_GROUPS) {
        finish(sums);
      }
      groups[held++] = group;
    }
  }

  @Override
  void finish(double[] sums) {
    countBatch();
    boolean flat = placeTerms();
    FloatPairLoops.separations(groups, held, terms, squared, heights);
    kernel.evaluate(squared, held * GROUP, values);
    addMoments(0, 2 * squared.length, scale, sums, 0);
    if (!flat) {
      addMoments(2, 0, scale * scale, sums, SUMS);
      addMoments(2, squared.length, scale * scale, sums, 2 * SUMS);
    }
    held = 0;
  }

  /** The heights get terms of their own, which keeps them precise between nearly flat triangles. */
  private boolean placeTerms() {
    double size = 0;
    double height = 0;
    for (int vector = 0; vector < 5; vector++) {
      double x = scale * frame[3 * vector];
      double y = scale * frame[3 * vector + 1];
      double z = scale * frame[3 * vector + 2];
      double overTrial = x * frame[15] + y * frame[16] + z * frame[17];
      double overTest = x * frame[18] + y * frame[19] + z * frame[20];
      terms[vector] = (float) x;
      terms[5 + vector] = (float) y;
      terms[10 + vector] = (float) z;
      terms[15 + vector] = (float) overTrial;
      terms[20 + vector] = (float) overTest;
      size += x * x + y * y + z * z;
      height += overTrial * overTrial + overTest * overTest;
    }
    return height <= FLAT * FLAT * size;
  }

  private void addMoments(int run, int heightsAt, double factor, double[] sums, int at) {
    for (int part = 0; part < 2; part++) {
      FloatPairLoops.moments(
          groups, held, values, (run + part) * held * GROUP, heights, heightsAt, moments, 9 * part);
    }
    for (int i = 0; i < SUMS; i++) {
      sums[at + i] += factor * moments[i];
    }
  }
}
