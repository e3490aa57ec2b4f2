package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.SixPointRule.EVEN_0;
import static org.sonobem.operators.galerkin.SixPointRule.EVEN_1;
import static org.sonobem.operators.galerkin.SixPointRule.EXTRA_0;
import static org.sonobem.operators.galerkin.SixPointRule.EXTRA_1;
import static org.sonobem.operators.galerkin.SixPointRule.POINTS;
import static org.sonobem.operators.galerkin.Strip.HATS;
import static org.sonobem.operators.galerkin.Strip.SPAN;
import static org.sonobem.operators.galerkin.Strip.WIDTH;

import org.apache.commons.numbers.complex.Complex;

/** The loops for a JVM without the Vector API. */
final class ScalarStripLoops implements StripLoops {
  private final double[] scaled = new double[VALUES];

  @Override
  public void squaredDistances(double[] test, Strip strip, double[] squared) {
    for (int point = 0; point < POINTS; point++) {
      for (int i = 0; i < SPAN; i++) {
        double x = test[3 * point] - strip.points[i];
        double y = test[3 * point + 1] - strip.points[SPAN + i];
        double z = test[3 * point + 2] - strip.points[2 * SPAN + i];
        squared[point * SPAN + i] = x * x + y * y + z * z + TINY;
      }
    }
  }

  @Override
  public void heights(double[] test, Strip strip, double[] ofTestPoints, double[] ofTrialPoints) {
    for (int i = 0; i < SPAN; i++) {
      ofTestPoints[i] = 0;
      ofTrialPoints[i] = 0;
      for (int axis = 0; axis < 3; axis++) {
        double z = test[3 * (i / WIDTH) + axis] - strip.points[axis * SPAN + i];
        ofTestPoints[i] -= z * strip.normals[axis * WIDTH + i % WIDTH];
        ofTrialPoints[i] += z * test[TEST_NORMAL + axis];
      }
    }
  }

  @Override
  public void sumOverTest(double[] values, double[] trialFactors, double[] sums) {
    for (int i = 0; i < SPAN; i++) {
      sumAgainstHats(values, i, SPAN, trialFactors[i], sums, i);
    }
  }

  @Override
  public void sumScaledOverTest(double[] values, double[] testFactors, double[] sums) {
    for (int i = 0; i < VALUES; i++) {
      scaled[i] = values[i] * testFactors[i / SPAN * WIDTH + i % WIDTH];
    }
    for (int i = 0; i < SPAN; i++) {
      sumAgainstHats(scaled, i, SPAN, 1, sums, i);
    }
  }

  @Override
  public void sumOverTrial(double[] sums, double[] laneFactors, double[] results, int at) {
    for (int hat = 0; hat < 3; hat++) {
      for (int lane = 0; lane < WIDTH; lane++) {
        sumAgainstHats(
            sums, hat * SPAN + lane, WIDTH, laneFactors[lane], results, at + hat * ROW + lane);
      }
    }
  }

  @Override
  public void hypersingular(
      double[] test, Strip strip, Complex wavenumberSquared, double[] results) {
    for (int lane = 0; lane < WIDTH; lane++) {
      double totalRe = 0;
      double totalIm = 0;
      for (int hats = 0; hats < 9; hats++) {
        totalRe += results[hats / 3 * ROW + hats % 3 * WIDTH + lane];
        totalIm += results[hats / 3 * ROW + hats % 3 * WIDTH + lane + HATS];
      }
      double facing = dot(test, TEST_NORMAL, strip.normals, lane, WIDTH);
      double factorRe = -facing * wavenumberSquared.getReal();
      double factorIm = -facing * wavenumberSquared.getImaginary();
      for (int hats = 0; hats < 9; hats++) {
        int at = hats / 3 * ROW + hats % 3 * WIDTH + lane;
        double curls =
            dot(test, TEST_CURLS + hats / 3 * 3, strip.curls, hats % 3 * WIDTH + lane, HATS);
        results[at + 6 * HATS] =
            curls * totalRe + factorRe * results[at] - factorIm * results[at + HATS];
        results[at + 7 * HATS] =
            curls * totalIm + factorRe * results[at + HATS] + factorIm * results[at];
      }
    }
  }

  @Override
  public void addRow(double[] results, int at, double[] row) {
    for (int i = 0; i < ROW; i++) {
      row[i] += results[at + i];
    }
  }

  private static void sumAgainstHats(
      double[] in, int from, int stride, double factor, double[] out, int to) {
    double even =
        EVEN_0 * (in[from] + in[from + stride] + in[from + 2 * stride])
            + EVEN_1 * (in[from + 3 * stride] + in[from + 4 * stride] + in[from + 5 * stride]);
    for (int hat = 0; hat < 3; hat++) {
      out[to + hat * stride] =
          factor
              * (even
                  + EXTRA_0 * in[from + hat * stride]
                  + EXTRA_1 * in[from + (hat + 3) * stride]);
    }
  }

  private static double dot(double[] test, int from, double[] lanes, int at, int stride) {
    return test[from] * lanes[at]
        + test[from + 1] * lanes[at + stride]
        + test[from + 2] * lanes[at + 2 * stride];
  }
}
