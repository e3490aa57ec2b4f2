package org.sonobem.operators.galerkin;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.sonobem.operators.galerkin.Lanes.EXACT;
import static org.sonobem.operators.galerkin.Lanes.LANES;
import static org.sonobem.operators.galerkin.Lanes.SPECIES;
import static org.sonobem.operators.galerkin.SixPointRule.EVEN_0;
import static org.sonobem.operators.galerkin.SixPointRule.EVEN_1;
import static org.sonobem.operators.galerkin.SixPointRule.EXTRA_0;
import static org.sonobem.operators.galerkin.SixPointRule.EXTRA_1;
import static org.sonobem.operators.galerkin.SixPointRule.POINTS;
import static org.sonobem.operators.galerkin.SixPointRule.WEIGHTS;
import static org.sonobem.operators.galerkin.Strip.HATS;
import static org.sonobem.operators.galerkin.Strip.SPAN;
import static org.sonobem.operators.galerkin.Strip.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.apache.commons.numbers.complex.Complex;

/**
 * The loops on the Vector API. Java's arrays do not start on cache lines, so a vector store costs
 * as much as eight multiplications: sums stay in registers for as long as they can.
 */
final class VectorStripLoops implements StripLoops {
  @Override
  public void squaredDistances(double[] test, Strip strip, double[] squared) {
    double[] points = strip.points;
    for (int point = 0; point < POINTS; point++) {
      DoubleVector testX = broadcast(SPECIES, test[3 * point]);
      DoubleVector testY = broadcast(SPECIES, test[3 * point + 1]);
      DoubleVector testZ = broadcast(SPECIES, test[3 * point + 2]);
      for (int i = 0; i < SPAN; i += LANES) {
        DoubleVector x = testX.sub(fromArray(SPECIES, points, i));
        DoubleVector y = testY.sub(fromArray(SPECIES, points, SPAN + i));
        DoubleVector z = testZ.sub(fromArray(SPECIES, points, 2 * SPAN + i));
        x.fma(x, y.fma(y, z.fma(z, broadcast(SPECIES, TINY)))).intoArray(squared, point * SPAN + i);
      }
    }
  }

  @Override
  public void heights(double[] test, Strip strip, double[] ofTestPoints, double[] ofTrialPoints) {
    double[] points = strip.points;
    double[] normals = strip.normals;
    DoubleVector normalX = broadcast(SPECIES, -test[TEST_NORMAL]);
    DoubleVector normalY = broadcast(SPECIES, -test[TEST_NORMAL + 1]);
    DoubleVector normalZ = broadcast(SPECIES, -test[TEST_NORMAL + 2]);
    for (int i = 0; i < SPAN; i += LANES) {
      int point = 3 * (i / WIDTH);
      int lane = i & (WIDTH - 1);
      DoubleVector x = fromArray(SPECIES, points, i).sub(broadcast(SPECIES, test[point]));
      DoubleVector y =
          fromArray(SPECIES, points, SPAN + i).sub(broadcast(SPECIES, test[point + 1]));
      DoubleVector z =
          fromArray(SPECIES, points, 2 * SPAN + i).sub(broadcast(SPECIES, test[point + 2]));
      x.fma(
              fromArray(SPECIES, normals, lane),
              y.fma(
                  fromArray(SPECIES, normals, WIDTH + lane),
                  z.mul(fromArray(SPECIES, normals, 2 * WIDTH + lane))))
          .intoArray(ofTestPoints, i);
      x.fma(normalX, y.fma(normalY, z.mul(normalZ))).intoArray(ofTrialPoints, i);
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
    for (int lane = 0; lane < WIDTH; lane += LANES) {
      addSums(values, testFactors, trialFactors, laneFactors, rows, at + lane, kept, lane);
    }
  }

  private static void addSums(
      double[] values,
      double[] testFactors,
      double[] trialFactors,
      double[] laneFactors,
      double[][] rows,
      int at,
      double kept,
      int lane) {
    DoubleVector factor0 = fromArray(SPECIES, testFactors, lane);
    DoubleVector factor1 = fromArray(SPECIES, testFactors, WIDTH + lane);
    DoubleVector factor2 = fromArray(SPECIES, testFactors, 2 * WIDTH + lane);
    DoubleVector factor3 = fromArray(SPECIES, testFactors, 3 * WIDTH + lane);
    DoubleVector factor4 = fromArray(SPECIES, testFactors, 4 * WIDTH + lane);
    DoubleVector factor5 = fromArray(SPECIES, testFactors, 5 * WIDTH + lane);
    DoubleVector laneFactor = fromArray(SPECIES, laneFactors, lane);
    DoubleVector sum00 = fromArray(SPECIES, rows[0], at).mul(kept);
    DoubleVector sum01 = fromArray(SPECIES, rows[0], WIDTH + at).mul(kept);
    DoubleVector sum02 = fromArray(SPECIES, rows[0], 2 * WIDTH + at).mul(kept);
    DoubleVector sum10 = fromArray(SPECIES, rows[1], at).mul(kept);
    DoubleVector sum11 = fromArray(SPECIES, rows[1], WIDTH + at).mul(kept);
    DoubleVector sum12 = fromArray(SPECIES, rows[1], 2 * WIDTH + at).mul(kept);
    DoubleVector sum20 = fromArray(SPECIES, rows[2], at).mul(kept);
    DoubleVector sum21 = fromArray(SPECIES, rows[2], WIDTH + at).mul(kept);
    DoubleVector sum22 = fromArray(SPECIES, rows[2], 2 * WIDTH + at).mul(kept);
    for (int point = 0; point < POINTS; point++) {
      int i = point * WIDTH + lane;
      DoubleVector a = fromArray(SPECIES, values, i).mul(factor0);
      DoubleVector b = fromArray(SPECIES, values, SPAN + i).mul(factor1);
      DoubleVector c = fromArray(SPECIES, values, 2 * SPAN + i).mul(factor2);
      DoubleVector d = fromArray(SPECIES, values, 3 * SPAN + i).mul(factor3);
      DoubleVector e = fromArray(SPECIES, values, 4 * SPAN + i).mul(factor4);
      DoubleVector f = fromArray(SPECIES, values, 5 * SPAN + i).mul(factor5);
      DoubleVector scale = fromArray(SPECIES, trialFactors, i).mul(laneFactor);
      DoubleVector even =
          a.add(b).add(c).fma(broadcast(SPECIES, EVEN_0), d.add(e).add(f).mul(EVEN_1));
      DoubleVector hat0 =
          a.fma(broadcast(SPECIES, EXTRA_0), d.fma(broadcast(SPECIES, EXTRA_1), even)).mul(scale);
      DoubleVector hat1 =
          b.fma(broadcast(SPECIES, EXTRA_0), e.fma(broadcast(SPECIES, EXTRA_1), even)).mul(scale);
      DoubleVector hat2 =
          c.fma(broadcast(SPECIES, EXTRA_0), f.fma(broadcast(SPECIES, EXTRA_1), even)).mul(scale);
      DoubleVector weight = broadcast(SPECIES, WEIGHTS[3 * point]);
      sum00 = hat0.fma(weight, sum00);
      sum10 = hat1.fma(weight, sum10);
      sum20 = hat2.fma(weight, sum20);
      weight = broadcast(SPECIES, WEIGHTS[3 * point + 1]);
      sum01 = hat0.fma(weight, sum01);
      sum11 = hat1.fma(weight, sum11);
      sum21 = hat2.fma(weight, sum21);
      weight = broadcast(SPECIES, WEIGHTS[3 * point + 2]);
      sum02 = hat0.fma(weight, sum02);
      sum12 = hat1.fma(weight, sum12);
      sum22 = hat2.fma(weight, sum22);
    }
    EXACT.cast(sum00).intoArray(rows[0], at);
    EXACT.cast(sum01).intoArray(rows[0], WIDTH + at);
    EXACT.cast(sum02).intoArray(rows[0], 2 * WIDTH + at);
    EXACT.cast(sum10).intoArray(rows[1], at);
    EXACT.cast(sum11).intoArray(rows[1], WIDTH + at);
    EXACT.cast(sum12).intoArray(rows[1], 2 * WIDTH + at);
    EXACT.cast(sum20).intoArray(rows[2], at);
    EXACT.cast(sum21).intoArray(rows[2], WIDTH + at);
    EXACT.cast(sum22).intoArray(rows[2], 2 * WIDTH + at);
  }

  @Override
  public void addSingleAndHypersingular(
      double[] test,
      Strip strip,
      Complex wavenumberSquared,
      double[][] singleLayer,
      double[][] rows) {
    for (int lane = 0; lane < WIDTH; lane += LANES) {
      addSingleAndHypersingular(test, strip, wavenumberSquared, singleLayer, rows, lane);
    }
  }

  private static void addSingleAndHypersingular(
      double[] test,
      Strip strip,
      Complex wavenumberSquared,
      double[][] singleLayer,
      double[][] rows,
      int lane) {
    double[] normals = strip.normals;
    double[] curls = strip.curls;
    DoubleVector totalRe = broadcast(SPECIES, 0);
    DoubleVector totalIm = totalRe;
    for (double[] sums : singleLayer) {
      totalRe =
          fromArray(SPECIES, sums, lane)
              .add(fromArray(SPECIES, sums, WIDTH + lane))
              .add(fromArray(SPECIES, sums, 2 * WIDTH + lane))
              .add(totalRe);
      totalIm =
          fromArray(SPECIES, sums, HATS + lane)
              .add(fromArray(SPECIES, sums, HATS + WIDTH + lane))
              .add(fromArray(SPECIES, sums, HATS + 2 * WIDTH + lane))
              .add(totalIm);
    }
    DoubleVector facing =
        fromArray(SPECIES, normals, lane)
            .fma(
                broadcast(SPECIES, test[TEST_NORMAL]),
                fromArray(SPECIES, normals, WIDTH + lane)
                    .fma(
                        broadcast(SPECIES, test[TEST_NORMAL + 1]),
                        fromArray(SPECIES, normals, 2 * WIDTH + lane).mul(test[TEST_NORMAL + 2])));
    DoubleVector factorRe = facing.mul(-wavenumberSquared.getReal());
    DoubleVector factorIm = facing.mul(-wavenumberSquared.getImaginary());
    for (int hat = 0; hat < 3; hat++) {
      double[] sums = singleLayer[hat];
      double[] row = rows[hat];
      DoubleVector curlX = broadcast(SPECIES, test[TEST_CURLS + 3 * hat]);
      DoubleVector curlY = broadcast(SPECIES, test[TEST_CURLS + 3 * hat + 1]);
      DoubleVector curlZ = broadcast(SPECIES, test[TEST_CURLS + 3 * hat + 2]);
      for (int at = lane; at < HATS; at += WIDTH) {
        DoubleVector product =
            fromArray(SPECIES, curls, at)
                .fma(
                    curlX,
                    fromArray(SPECIES, curls, HATS + at)
                        .fma(curlY, fromArray(SPECIES, curls, 2 * HATS + at).mul(curlZ)));
        DoubleVector re = fromArray(SPECIES, sums, at);
        DoubleVector im = fromArray(SPECIES, sums, HATS + at);
        re.add(fromArray(SPECIES, row, at)).intoArray(row, at);
        im.add(fromArray(SPECIES, row, HATS + at)).intoArray(row, HATS + at);
        product
            .fma(totalRe, factorRe.fma(re, fromArray(SPECIES, row, 6 * HATS + at)))
            .sub(factorIm.mul(im))
            .intoArray(row, 6 * HATS + at);
        product
            .fma(
                totalIm, factorRe.fma(im, factorIm.fma(re, fromArray(SPECIES, row, 7 * HATS + at))))
            .intoArray(row, 7 * HATS + at);
      }
    }
  }
}
