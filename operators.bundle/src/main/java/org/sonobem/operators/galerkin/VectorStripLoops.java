package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.Lanes.LANES;
import static org.sonobem.operators.galerkin.Lanes.all;
import static org.sonobem.operators.galerkin.Lanes.load;
import static org.sonobem.operators.galerkin.SixPointRule.EVEN_0;
import static org.sonobem.operators.galerkin.SixPointRule.EVEN_1;
import static org.sonobem.operators.galerkin.SixPointRule.EXTRA_0;
import static org.sonobem.operators.galerkin.SixPointRule.EXTRA_1;
import static org.sonobem.operators.galerkin.SixPointRule.POINTS;
import static org.sonobem.operators.galerkin.Strip.HATS;
import static org.sonobem.operators.galerkin.Strip.SPAN;
import static org.sonobem.operators.galerkin.Strip.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.apache.commons.numbers.complex.Complex;

/**
 * The loops on the Vector API. The three sums repeat their last lines: a method that takes vectors
 * is not always inlined, and then every vector is allocated.
 */
final class VectorStripLoops implements StripLoops {
  @Override
  public void squaredDistances(double[] test, Strip strip, double[] squared) {
    double[] points = strip.points;
    for (int point = 0; point < POINTS; point++) {
      DoubleVector testX = all(test[3 * point]);
      DoubleVector testY = all(test[3 * point + 1]);
      DoubleVector testZ = all(test[3 * point + 2]);
      for (int i = 0; i < SPAN; i += LANES) {
        DoubleVector x = testX.sub(load(points, i));
        DoubleVector y = testY.sub(load(points, SPAN + i));
        DoubleVector z = testZ.sub(load(points, 2 * SPAN + i));
        x.fma(x, y.fma(y, z.fma(z, all(TINY)))).intoArray(squared, point * SPAN + i);
      }
    }
  }

  @Override
  public void heights(double[] test, Strip strip, double[] ofTestPoints, double[] ofTrialPoints) {
    double[] points = strip.points;
    double[] normals = strip.normals;
    DoubleVector normalX = all(-test[TEST_NORMAL]);
    DoubleVector normalY = all(-test[TEST_NORMAL + 1]);
    DoubleVector normalZ = all(-test[TEST_NORMAL + 2]);
    for (int i = 0; i < SPAN; i += LANES) {
      int point = 3 * (i / WIDTH);
      int lane = i & (WIDTH - 1);
      DoubleVector x = load(points, i).sub(all(test[point]));
      DoubleVector y = load(points, SPAN + i).sub(all(test[point + 1]));
      DoubleVector z = load(points, 2 * SPAN + i).sub(all(test[point + 2]));
      x.fma(
              load(normals, lane),
              y.fma(load(normals, WIDTH + lane), z.mul(load(normals, 2 * WIDTH + lane))))
          .intoArray(ofTestPoints, i);
      x.fma(normalX, y.fma(normalY, z.mul(normalZ))).intoArray(ofTrialPoints, i);
    }
  }

  @Override
  public void sumOverTest(double[] values, double[] trialFactors, double[] sums) {
    for (int i = 0; i < SPAN; i += LANES) {
      DoubleVector a = load(values, i);
      DoubleVector b = load(values, SPAN + i);
      DoubleVector c = load(values, 2 * SPAN + i);
      DoubleVector d = load(values, 3 * SPAN + i);
      DoubleVector e = load(values, 4 * SPAN + i);
      DoubleVector f = load(values, 5 * SPAN + i);
      DoubleVector factor = load(trialFactors, i);
      DoubleVector even = a.add(b).add(c).fma(all(EVEN_0), d.add(e).add(f).mul(all(EVEN_1)));
      a.fma(all(EXTRA_0), d.fma(all(EXTRA_1), even)).mul(factor).intoArray(sums, i);
      b.fma(all(EXTRA_0), e.fma(all(EXTRA_1), even)).mul(factor).intoArray(sums, SPAN + i);
      c.fma(all(EXTRA_0), f.fma(all(EXTRA_1), even)).mul(factor).intoArray(sums, 2 * SPAN + i);
    }
  }

  @Override
  public void sumScaledOverTest(double[] values, double[] testFactors, double[] sums) {
    for (int i = 0; i < SPAN; i += LANES) {
      int lane = i & (WIDTH - 1);
      DoubleVector a = load(values, i).mul(load(testFactors, lane));
      DoubleVector b = load(values, SPAN + i).mul(load(testFactors, WIDTH + lane));
      DoubleVector c = load(values, 2 * SPAN + i).mul(load(testFactors, 2 * WIDTH + lane));
      DoubleVector d = load(values, 3 * SPAN + i).mul(load(testFactors, 3 * WIDTH + lane));
      DoubleVector e = load(values, 4 * SPAN + i).mul(load(testFactors, 4 * WIDTH + lane));
      DoubleVector f = load(values, 5 * SPAN + i).mul(load(testFactors, 5 * WIDTH + lane));
      DoubleVector even = a.add(b).add(c).fma(all(EVEN_0), d.add(e).add(f).mul(all(EVEN_1)));
      a.fma(all(EXTRA_0), d.fma(all(EXTRA_1), even)).intoArray(sums, i);
      b.fma(all(EXTRA_0), e.fma(all(EXTRA_1), even)).intoArray(sums, SPAN + i);
      c.fma(all(EXTRA_0), f.fma(all(EXTRA_1), even)).intoArray(sums, 2 * SPAN + i);
    }
  }

  @Override
  public void sumOverTrial(double[] sums, double[] laneFactors, double[] results, int at) {
    for (int i = 0; i < HATS; i += LANES) {
      int lane = i & (WIDTH - 1);
      int from = i / WIDTH * SPAN + lane;
      int to = at + i / WIDTH * ROW + lane;
      DoubleVector a = load(sums, from);
      DoubleVector b = load(sums, from + WIDTH);
      DoubleVector c = load(sums, from + 2 * WIDTH);
      DoubleVector d = load(sums, from + 3 * WIDTH);
      DoubleVector e = load(sums, from + 4 * WIDTH);
      DoubleVector f = load(sums, from + 5 * WIDTH);
      DoubleVector factor = load(laneFactors, lane);
      DoubleVector even = a.add(b).add(c).fma(all(EVEN_0), d.add(e).add(f).mul(all(EVEN_1)));
      a.fma(all(EXTRA_0), d.fma(all(EXTRA_1), even)).mul(factor).intoArray(results, to);
      b.fma(all(EXTRA_0), e.fma(all(EXTRA_1), even)).mul(factor).intoArray(results, to + WIDTH);
      c.fma(all(EXTRA_0), f.fma(all(EXTRA_1), even)).mul(factor).intoArray(results, to + 2 * WIDTH);
    }
  }

  @Override
  public void hypersingular(
      double[] test, Strip strip, Complex wavenumberSquared, double[] results) {
    for (int lane = 0; lane < WIDTH; lane += LANES) {
      hypersingular(test, strip, wavenumberSquared, results, lane);
    }
  }

  private static void hypersingular(
      double[] test, Strip strip, Complex wavenumberSquared, double[] results, int lane) {
    double[] normals = strip.normals;
    double[] curls = strip.curls;
    DoubleVector totalRe = all(0);
    DoubleVector totalIm = totalRe;
    for (int at = lane; at < 3 * ROW; at += ROW) {
      totalRe =
          totalRe.add(
              load(results, at).add(load(results, at + WIDTH)).add(load(results, at + 2 * WIDTH)));
      totalIm =
          totalIm.add(
              load(results, at + HATS)
                  .add(load(results, at + HATS + WIDTH))
                  .add(load(results, at + HATS + 2 * WIDTH)));
    }
    DoubleVector facing =
        load(normals, lane)
            .fma(
                all(test[TEST_NORMAL]),
                load(normals, WIDTH + lane)
                    .fma(
                        all(test[TEST_NORMAL + 1]),
                        load(normals, 2 * WIDTH + lane).mul(all(test[TEST_NORMAL + 2]))));
    DoubleVector factorRe = facing.mul(all(-wavenumberSquared.getReal()));
    DoubleVector factorIm = facing.mul(all(-wavenumberSquared.getImaginary()));
    for (int hats = 0; hats < 9; hats++) {
      int trial = hats % 3 * WIDTH + lane;
      int curl = TEST_CURLS + hats / 3 * 3;
      int at = hats / 3 * ROW + trial;
      DoubleVector product =
          load(curls, trial)
              .fma(
                  all(test[curl]),
                  load(curls, HATS + trial)
                      .fma(
                          all(test[curl + 1]),
                          load(curls, 2 * HATS + trial).mul(all(test[curl + 2]))));
      DoubleVector re = load(results, at);
      DoubleVector im = load(results, at + HATS);
      product
          .fma(totalRe, factorRe.mul(re).sub(factorIm.mul(im)))
          .intoArray(results, at + 6 * HATS);
      product.fma(totalIm, factorRe.fma(im, factorIm.mul(re))).intoArray(results, at + 7 * HATS);
    }
  }

  @Override
  public void addRow(double[] results, int at, double[] row) {
    for (int i = 0; i < ROW; i += LANES) {
      load(row, i).add(load(results, at + i)).intoArray(row, i);
    }
  }
}
