package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.SixPointRule.POINTS;
import static org.sonobem.operators.galerkin.Strip.HATS;
import static org.sonobem.operators.galerkin.Strip.SPAN;
import static org.sonobem.operators.galerkin.Strip.WIDTH;

import org.apache.commons.numbers.complex.Complex;

/** The loops for a JVM without the Vector API. */
final class ScalarStripLoops implements StripLoops {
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
  public void addSums(
      double[] values,
      double[] testFactors,
      double[] trialFactors,
      double[] laneFactors,
      double[][] rows,
      int at,
      double kept) {
    for (double[] row : rows) {
      for (int i = at; i < at + HATS; i++) {
        row[i] *= kept;
      }
    }
    for (int i = 0; i < SPAN; i++) {
      int lane = i % WIDTH;
      for (int hat = 0; hat < 3; hat++) {
        double sum = 0;
        for (int point = 0; point < POINTS; point++) {
          sum +=
              SixPointRule.WEIGHTS[3 * point + hat]
                  * testFactors[point * WIDTH + lane]
                  * values[point * SPAN + i];
        }
        sum *= trialFactors[i] * laneFactors[lane];
        for (int trialHat = 0; trialHat < 3; trialHat++) {
          rows[hat][at + trialHat * WIDTH + lane] +=
              SixPointRule.WEIGHTS[3 * (i / WIDTH) + trialHat] * sum;
        }
      }
    }
  }

  @Override
  public void addSingleAndHypersingular(
      double[] test,
      Strip strip,
      Complex wavenumberSquared,
      double[][] singleLayer,
      double[][] rows) {
    for (int lane = 0; lane < WIDTH; lane++) {
      double totalRe = 0;
      double totalIm = 0;
      for (int hats = 0; hats < 9; hats++) {
        totalRe += singleLayer[hats / 3][hats % 3 * WIDTH + lane];
        totalIm += singleLayer[hats / 3][hats % 3 * WIDTH + lane + HATS];
      }
      double facing = dot(test, TEST_NORMAL, strip.normals, lane, WIDTH);
      double factorRe = -facing * wavenumberSquared.getReal();
      double factorIm = -facing * wavenumberSquared.getImaginary();
      for (int hats = 0; hats < 9; hats++) {
        int at = hats % 3 * WIDTH + lane;
        double curls = dot(test, TEST_CURLS + hats / 3 * 3, strip.curls, at, HATS);
        double re = singleLayer[hats / 3][at];
        double im = singleLayer[hats / 3][at + HATS];
        double[] row = rows[hats / 3];
        row[at] += re;
        row[at + HATS] += im;
        row[at + 6 * HATS] += curls * totalRe + factorRe * re - factorIm * im;
        row[at + 7 * HATS] += curls * totalIm + factorRe * im + factorIm * re;
      }
    }
  }

  private static double dot(double[] test, int from, double[] lanes, int at, int stride) {
    return test[from] * lanes[at]
        + test[from + 1] * lanes[at + stride]
        + test[from + 2] * lanes[at + 2 * stride];
  }
}
