package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.PairRule.GROUP;

import org.sonobem.api.ComplexVector;

/** The loops for a JVM without the Vector API. */
final class ScalarPairLoops implements PairLoops {
  @Override
  public void separations(
      PairRule rule, int from, int count, double[] frame, double[] squared, double[] heights) {
    for (int i = 0; i < count; i++) {
      int at = 4 * (from + i) - 3 * (i % GROUP);
      squared[i] = 0;
      heights[i] = 0;
      heights[BATCH + i] = 0;
      for (int axis = 0; axis < 3; axis++) {
        double z = frame[axis];
        for (int coordinate = 0; coordinate < 4; coordinate++) {
          z += rule.points()[at + coordinate * GROUP] * frame[3 + 3 * coordinate + axis];
        }
        squared[i] += z * z;
        heights[i] += z * frame[15 + axis];
        heights[BATCH + i] += z * frame[18 + axis];
      }
    }
  }

  @Override
  public void moments(
      PairRule rule,
      int from,
      int count,
      ComplexVector values,
      double[] heights,
      int heightsAt,
      double[] sums,
      int sumsAt) {
    for (int hats = 0; hats < 9; hats++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < count; i++) {
        double weight =
            rule.weights()[9 * (from + i) - 8 * (i % GROUP) + hats * GROUP]
                * heights[heightsAt + i];
        re += weight * values.re()[i];
        im += weight * values.im()[i];
      }
      sums[sumsAt + hats] = re;
      sums[sumsAt + 9 + hats] = im;
    }
  }
}
