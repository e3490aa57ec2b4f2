package org.sonobem.operators.galerkin;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.sonobem.operators.galerkin.Lanes.LANES;
import static org.sonobem.operators.galerkin.Lanes.SPECIES;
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
      DoubleVector a = fromArray(SPECIES, points, at);
      DoubleVector b = fromArray(SPECIES, points, at + GROUP);
      DoubleVector c = fromArray(SPECIES, points, at + 2 * GROUP);
      DoubleVector d = fromArray(SPECIES, points, at + 3 * GROUP);
      DoubleVector x =
          d.fma(
              broadcast(SPECIES, frame[12]),
              c.fma(
                  broadcast(SPECIES, frame[9]),
                  b.fma(
                      broadcast(SPECIES, frame[6]),
                      a.fma(broadcast(SPECIES, frame[3]), broadcast(SPECIES, frame[0])))));
      DoubleVector y =
          d.fma(
              broadcast(SPECIES, frame[13]),
              c.fma(
                  broadcast(SPECIES, frame[10]),
                  b.fma(
                      broadcast(SPECIES, frame[7]),
                      a.fma(broadcast(SPECIES, frame[4]), broadcast(SPECIES, frame[1])))));
      DoubleVector z =
          d.fma(
              broadcast(SPECIES, frame[14]),
              c.fma(
                  broadcast(SPECIES, frame[11]),
                  b.fma(
                      broadcast(SPECIES, frame[8]),
                      a.fma(broadcast(SPECIES, frame[5]), broadcast(SPECIES, frame[2])))));
      x.fma(x, y.fma(y, z.mul(z))).intoArray(squared, i);
      x.fma(
              broadcast(SPECIES, frame[15]),
              y.fma(broadcast(SPECIES, frame[16]), z.mul(broadcast(SPECIES, frame[17]))))
          .intoArray(heights, i);
      x.fma(
              broadcast(SPECIES, frame[18]),
              y.fma(broadcast(SPECIES, frame[19]), z.mul(broadcast(SPECIES, frame[20]))))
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
    DoubleVector re0 = broadcast(SPECIES, 0);
    DoubleVector re1 = re0;
    DoubleVector re2 = re0;
    DoubleVector im0 = re0;
    DoubleVector im1 = re0;
    DoubleVector im2 = re0;
    for (int i = 0; i < count; i += LANES) {
      int at = weightsAt + 9 * i - 8 * (i & (GROUP - 1));
      DoubleVector height = fromArray(SPECIES, heights, heightsAt + i);
      DoubleVector re = fromArray(SPECIES, valuesRe, i).mul(height);
      DoubleVector im = fromArray(SPECIES, valuesIm, i).mul(height);
      DoubleVector weight = fromArray(SPECIES, weights, at);
      re0 = weight.fma(re, re0);
      im0 = weight.fma(im, im0);
      weight = fromArray(SPECIES, weights, at + GROUP);
      re1 = weight.fma(re, re1);
      im1 = weight.fma(im, im1);
      weight = fromArray(SPECIES, weights, at + 2 * GROUP);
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
