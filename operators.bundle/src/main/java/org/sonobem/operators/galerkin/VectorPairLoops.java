package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.Lanes.LANES;
import static org.sonobem.operators.galerkin.Lanes.all;
import static org.sonobem.operators.galerkin.Lanes.load;
import static org.sonobem.operators.galerkin.PairRule.GROUP;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.sonobem.api.ComplexVector;

/** The loops on the Vector API, with one point of the rule in each lane. */
final class VectorPairLoops implements PairLoops {
  @Override
  public void separations(
      PairRule rule, int from, int count, double[] frame, double[] squared, double[] heights) {
    double[] points = rule.points();
    for (int i = 0; i < count; i += LANES) {
      int at = 4 * (from + i) - 3 * (i & (GROUP - 1));
      DoubleVector a = load(points, at);
      DoubleVector b = load(points, at + GROUP);
      DoubleVector c = load(points, at + 2 * GROUP);
      DoubleVector d = load(points, at + 3 * GROUP);
      DoubleVector x =
          d.fma(
              all(frame[12]),
              c.fma(all(frame[9]), b.fma(all(frame[6]), a.fma(all(frame[3]), all(frame[0])))));
      DoubleVector y =
          d.fma(
              all(frame[13]),
              c.fma(all(frame[10]), b.fma(all(frame[7]), a.fma(all(frame[4]), all(frame[1])))));
      DoubleVector z =
          d.fma(
              all(frame[14]),
              c.fma(all(frame[11]), b.fma(all(frame[8]), a.fma(all(frame[5]), all(frame[2])))));
      x.fma(x, y.fma(y, z.mul(z))).intoArray(squared, i);
      x.fma(all(frame[15]), y.fma(all(frame[16]), z.mul(all(frame[17])))).intoArray(heights, i);
      x.fma(all(frame[18]), y.fma(all(frame[19]), z.mul(all(frame[20]))))
          .intoArray(heights, BATCH + i);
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
    for (int hats = 0; hats < 9; hats += 3) {
      threeMoments(
          rule.weights(),
          9 * from + hats * GROUP,
          count,
          values,
          heights,
          heightsAt,
          sums,
          sumsAt + hats);
    }
  }

  private static void threeMoments(
      double[] weights,
      int weightsAt,
      int count,
      ComplexVector values,
      double[] heights,
      int heightsAt,
      double[] sums,
      int sumsAt) {
    double[] valuesRe = values.re();
    double[] valuesIm = values.im();
    DoubleVector re0 = all(0);
    DoubleVector re1 = re0;
    DoubleVector re2 = re0;
    DoubleVector im0 = re0;
    DoubleVector im1 = re0;
    DoubleVector im2 = re0;
    for (int i = 0; i < count; i += LANES) {
      int at = weightsAt + 9 * i - 8 * (i & (GROUP - 1));
      DoubleVector height = load(heights, heightsAt + i);
      DoubleVector re = load(valuesRe, i).mul(height);
      DoubleVector im = load(valuesIm, i).mul(height);
      DoubleVector weight = load(weights, at);
      re0 = weight.fma(re, re0);
      im0 = weight.fma(im, im0);
      weight = load(weights, at + GROUP);
      re1 = weight.fma(re, re1);
      im1 = weight.fma(im, im1);
      weight = load(weights, at + 2 * GROUP);
      re2 = weight.fma(re, re2);
      im2 = weight.fma(im, im2);
    }
    sums[sumsAt] = re0.reduceLanes(VectorOperators.ADD);
    sums[sumsAt + 1] = re1.reduceLanes(VectorOperators.ADD);
    sums[sumsAt + 2] = re2.reduceLanes(VectorOperators.ADD);
    sums[sumsAt + 9] = im0.reduceLanes(VectorOperators.ADD);
    sums[sumsAt + 10] = im1.reduceLanes(VectorOperators.ADD);
    sums[sumsAt + 11] = im2.reduceLanes(VectorOperators.ADD);
  }
}
