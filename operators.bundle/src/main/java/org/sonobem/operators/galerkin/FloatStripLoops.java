package org.sonobem.operators.galerkin;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sonobem.operators.galerkin.FloatLanes.EXACT;
import static org.sonobem.operators.galerkin.FloatLanes.LANES;
import static org.sonobem.operators.galerkin.FloatLanes.SPECIES;
import static org.sonobem.operators.galerkin.FloatPanel.CENTRE;
import static org.sonobem.operators.galerkin.FloatPanel.CENTRE_REST;
import static org.sonobem.operators.galerkin.FloatPanel.CURLS;
import static org.sonobem.operators.galerkin.FloatPanel.NORMAL;
import static org.sonobem.operators.galerkin.Strip.HATS;
import static org.sonobem.operators.galerkin.Strip.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * The loops over a strip in single precision. A strip holds each entry of a {@link FloatPanel} for
 * all its lanes. The kernel's values run by test point, then by trial point, then by lane.
 */
final class FloatStripLoops {
  /** Places among the factors: both areas, and those times the heights for K and for T. */
  static final int AREAS = 0;

  static final int TEST_HEIGHTS = WIDTH;
  static final int TRIAL_HEIGHTS = 7 * WIDTH;

  /** From each trial centre to the test centre. */
  private static final int APART = 13 * WIDTH;

  static final int FACTORS = 16 * WIDTH;

  /** Keeps the kernel finite in lanes that hold the test triangle itself, which weigh nothing. */
  static final float TINY = 1e-20f;

  private static final float EVEN_0 = (float) SixPointRule.EVEN_0;
  private static final float EVEN_1 = (float) SixPointRule.EVEN_1;
  private static final float EXTRA_0 = (float) SixPointRule.EXTRA_0;
  private static final float EXTRA_1 = (float) SixPointRule.EXTRA_1;
  private static final float[] WEIGHTS = new float[SixPointRule.WEIGHTS.length];

  static {
    for (int i = 0; i < WEIGHTS.length; i++) {
      WEIGHTS[i] = (float) SixPointRule.WEIGHTS[i];
    }
  }

  /**
   * How one operator is summed. Its factor depends on the point of one triangle, the outer one.
   *
   * @param outerStep between the values at successive points of that triangle
   * @param factors the place of the first outer point's factor
   * @param kept one to add to the rows, zero to overwrite them
   */
  record Sum(int outerStep, int innerStep, int factors, int factorStep, float kept) {}

  private FloatStripLoops() {}

  /** Writes the factors, for so many points that stand in the panels from {@code first} on. */
  static void factors(
      float[] test, float[] strip, float[] areas, float area, int first, int points, float[] out) {
    for (int lane = 0; lane < WIDTH; lane += LANES) {
      FloatVector x =
          broadcast(SPECIES, test[CENTRE])
              .sub(fromArray(SPECIES, strip, CENTRE * WIDTH + lane))
              .add(
                  broadcast(SPECIES, test[CENTRE_REST])
                      .sub(fromArray(SPECIES, strip, CENTRE_REST * WIDTH + lane)));
      FloatVector y =
          broadcast(SPECIES, test[CENTRE + 1])
              .sub(fromArray(SPECIES, strip, (CENTRE + 1) * WIDTH + lane))
              .add(
                  broadcast(SPECIES, test[CENTRE_REST + 1])
                      .sub(fromArray(SPECIES, strip, (CENTRE_REST + 1) * WIDTH + lane)));
      FloatVector z =
          broadcast(SPECIES, test[CENTRE + 2])
              .sub(fromArray(SPECIES, strip, (CENTRE + 2) * WIDTH + lane))
              .add(
                  broadcast(SPECIES, test[CENTRE_REST + 2])
                      .sub(fromArray(SPECIES, strip, (CENTRE_REST + 2) * WIDTH + lane)));
      x.intoArray(out, APART + lane);
      y.intoArray(out, APART + WIDTH + lane);
      z.intoArray(out, APART + 2 * WIDTH + lane);
      FloatVector both = fromArray(SPECIES, areas, lane).mul(broadcast(SPECIES, area));
      both.intoArray(out, AREAS + lane);
      FloatVector minus = both.neg();
      FloatVector trialX = fromArray(SPECIES, strip, NORMAL * WIDTH + lane);
      FloatVector trialY = fromArray(SPECIES, strip, (NORMAL + 1) * WIDTH + lane);
      FloatVector trialZ = fromArray(SPECIES, strip, (NORMAL + 2) * WIDTH + lane);
      FloatVector testX = broadcast(SPECIES, test[NORMAL]);
      FloatVector testY = broadcast(SPECIES, test[NORMAL + 1]);
      FloatVector testZ = broadcast(SPECIES, test[NORMAL + 2]);
      FloatVector overTrial = x.fma(trialX, y.fma(trialY, z.mul(trialZ)));
      FloatVector underTest = x.fma(testX, y.fma(testY, z.mul(testZ))).neg();
      for (int point = 0, at = first; point < points; point++, at += 3) {
        FloatVector height = broadcast(SPECIES, test[at + 2]).fma(trialZ, overTrial);
        broadcast(SPECIES, test[at])
            .fma(trialX, broadcast(SPECIES, test[at + 1]).fma(trialY, height))
            .mul(minus)
            .intoArray(out, TEST_HEIGHTS + point * WIDTH + lane);
        height = fromArray(SPECIES, strip, (at + 2) * WIDTH + lane).fma(testZ, underTest);
        fromArray(SPECIES, strip, at * WIDTH + lane)
            .fma(testX, fromArray(SPECIES, strip, (at + 1) * WIDTH + lane).fma(testY, height))
            .mul(minus)
            .intoArray(out, TRIAL_HEIGHTS + point * WIDTH + lane);
      }
    }
  }

  /** From three test points, which stand at {@code own}, to all trial points. */
  static void squaredDistances(
      float[] test, int own, float[] strip, int first, int points, float[] factors, float[] out) {
    for (int lane = 0; lane < WIDTH; lane += LANES) {
      FloatVector apartX = fromArray(SPECIES, factors, APART + lane);
      FloatVector apartY = fromArray(SPECIES, factors, APART + WIDTH + lane);
      FloatVector apartZ = fromArray(SPECIES, factors, APART + 2 * WIDTH + lane);
      int to = (own - first) / 3 * points * WIDTH + lane;
      for (int at = first * WIDTH + lane; at < (first + 3 * points) * WIDTH; at += 3 * WIDTH) {
        FloatVector trialX = apartX.sub(fromArray(SPECIES, strip, at));
        FloatVector trialY = apartY.sub(fromArray(SPECIES, strip, at + WIDTH));
        FloatVector trialZ = apartZ.sub(fromArray(SPECIES, strip, at + 2 * WIDTH));
        FloatVector x = trialX.add(broadcast(SPECIES, test[own]));
        FloatVector y = trialY.add(broadcast(SPECIES, test[own + 1]));
        FloatVector z = trialZ.add(broadcast(SPECIES, test[own + 2]));
        x.fma(x, y.fma(y, z.fma(z, broadcast(SPECIES, TINY)))).intoArray(out, to);
        x = trialX.add(broadcast(SPECIES, test[own + 3]));
        y = trialY.add(broadcast(SPECIES, test[own + 4]));
        z = trialZ.add(broadcast(SPECIES, test[own + 5]));
        x.fma(x, y.fma(y, z.fma(z, broadcast(SPECIES, TINY)))).intoArray(out, to + points * WIDTH);
        x = trialX.add(broadcast(SPECIES, test[own + 6]));
        y = trialY.add(broadcast(SPECIES, test[own + 7]));
        z = trialZ.add(broadcast(SPECIES, test[own + 8]));
        x.fma(x, y.fma(y, z.fma(z, broadcast(SPECIES, TINY))))
            .intoArray(out, to + 2 * points * WIDTH);
        to += WIDTH;
      }
    }
  }

  /**
   * Sums one run of values against the hats of both triangles, with three points on each. A point's
   * weight on hat c is a sixth of 1/3, or of 4/3 if it is point c; the areas hold the sixths.
   *
   * @param places in the rows, from {@code at} on: by outer hat, then by inner hat
   */
  static void addThree(
      float[] values,
      int from,
      float[] factors,
      Sum sum,
      float[] rows,
      int[] places,
      int at,
      int lane) {
    int inner = sum.innerStep;
    FloatVector third = broadcast(SPECIES, 1f / 3);
    int i = from + lane;
    FloatVector a = fromArray(SPECIES, values, i);
    FloatVector b = fromArray(SPECIES, values, i + inner);
    FloatVector c = fromArray(SPECIES, values, i + 2 * inner);
    FloatVector factor = fromArray(SPECIES, factors, sum.factors + lane);
    FloatVector all = a.add(b).add(c);
    FloatVector hat00 = all.fma(third, a).mul(factor);
    FloatVector hat01 = all.fma(third, b).mul(factor);
    FloatVector hat02 = all.fma(third, c).mul(factor);
    i += sum.outerStep;
    a = fromArray(SPECIES, values, i);
    b = fromArray(SPECIES, values, i + inner);
    c = fromArray(SPECIES, values, i + 2 * inner);
    factor = fromArray(SPECIES, factors, sum.factors + sum.factorStep + lane);
    all = a.add(b).add(c);
    FloatVector hat10 = all.fma(third, a).mul(factor);
    FloatVector hat11 = all.fma(third, b).mul(factor);
    FloatVector hat12 = all.fma(third, c).mul(factor);
    i += sum.outerStep;
    a = fromArray(SPECIES, values, i);
    b = fromArray(SPECIES, values, i + inner);
    c = fromArray(SPECIES, values, i + 2 * inner);
    factor = fromArray(SPECIES, factors, sum.factors + 2 * sum.factorStep + lane);
    all = a.add(b).add(c);
    FloatVector hat20 = all.fma(third, a).mul(factor);
    FloatVector hat21 = all.fma(third, b).mul(factor);
    FloatVector hat22 = all.fma(third, c).mul(factor);
    FloatVector kept = broadcast(SPECIES, sum.kept);
    int to = at + lane;
    all = hat00.add(hat10).add(hat20);
    fromArray(SPECIES, rows, places[0] + to)
        .fma(kept, all.fma(third, hat00))
        .intoArray(rows, places[0] + to);
    fromArray(SPECIES, rows, places[3] + to)
        .fma(kept, all.fma(third, hat10))
        .intoArray(rows, places[3] + to);
    fromArray(SPECIES, rows, places[6] + to)
        .fma(kept, all.fma(third, hat20))
        .intoArray(rows, places[6] + to);
    all = hat01.add(hat11).add(hat21);
    fromArray(SPECIES, rows, places[1] + to)
        .fma(kept, all.fma(third, hat01))
        .intoArray(rows, places[1] + to);
    fromArray(SPECIES, rows, places[4] + to)
        .fma(kept, all.fma(third, hat11))
        .intoArray(rows, places[4] + to);
    fromArray(SPECIES, rows, places[7] + to)
        .fma(kept, all.fma(third, hat21))
        .intoArray(rows, places[7] + to);
    all = hat02.add(hat12).add(hat22);
    fromArray(SPECIES, rows, places[2] + to)
        .fma(kept, all.fma(third, hat02))
        .intoArray(rows, places[2] + to);
    fromArray(SPECIES, rows, places[5] + to)
        .fma(kept, all.fma(third, hat12))
        .intoArray(rows, places[5] + to);
    fromArray(SPECIES, rows, places[8] + to)
        .fma(kept, all.fma(third, hat22))
        .intoArray(rows, places[8] + to);
  }

  /** As {@link #addThree}, with the {@link SixPointRule}. */
  static void addSix(
      float[] values,
      int from,
      float[] factors,
      Sum sum,
      float[] rows,
      int[] places,
      int at,
      int lane) {
    int inner = sum.innerStep;
    int to = at + lane;
    FloatVector kept = broadcast(SPECIES, sum.kept);
    FloatVector sum00 = fromArray(SPECIES, rows, places[0] + to).mul(kept);
    FloatVector sum01 = fromArray(SPECIES, rows, places[1] + to).mul(kept);
    FloatVector sum02 = fromArray(SPECIES, rows, places[2] + to).mul(kept);
    FloatVector sum10 = fromArray(SPECIES, rows, places[3] + to).mul(kept);
    FloatVector sum11 = fromArray(SPECIES, rows, places[4] + to).mul(kept);
    FloatVector sum12 = fromArray(SPECIES, rows, places[5] + to).mul(kept);
    FloatVector sum20 = fromArray(SPECIES, rows, places[6] + to).mul(kept);
    FloatVector sum21 = fromArray(SPECIES, rows, places[7] + to).mul(kept);
    FloatVector sum22 = fromArray(SPECIES, rows, places[8] + to).mul(kept);
    for (int point = 0; point < SixPointRule.POINTS; point++) {
      int i = from + point * sum.outerStep + lane;
      FloatVector a = fromArray(SPECIES, values, i);
      FloatVector b = fromArray(SPECIES, values, i + inner);
      FloatVector c = fromArray(SPECIES, values, i + 2 * inner);
      FloatVector d = fromArray(SPECIES, values, i + 3 * inner);
      FloatVector e = fromArray(SPECIES, values, i + 4 * inner);
      FloatVector f = fromArray(SPECIES, values, i + 5 * inner);
      FloatVector factor = fromArray(SPECIES, factors, sum.factors + point * sum.factorStep + lane);
      FloatVector even =
          a.add(b)
              .add(c)
              .fma(broadcast(SPECIES, EVEN_0), d.add(e).add(f).mul(broadcast(SPECIES, EVEN_1)));
      FloatVector hat0 =
          a.fma(broadcast(SPECIES, EXTRA_0), d.fma(broadcast(SPECIES, EXTRA_1), even)).mul(factor);
      FloatVector hat1 =
          b.fma(broadcast(SPECIES, EXTRA_0), e.fma(broadcast(SPECIES, EXTRA_1), even)).mul(factor);
      FloatVector hat2 =
          c.fma(broadcast(SPECIES, EXTRA_0), f.fma(broadcast(SPECIES, EXTRA_1), even)).mul(factor);
      FloatVector weight = broadcast(SPECIES, WEIGHTS[3 * point]);
      sum00 = hat0.fma(weight, sum00);
      sum01 = hat1.fma(weight, sum01);
      sum02 = hat2.fma(weight, sum02);
      weight = broadcast(SPECIES, WEIGHTS[3 * point + 1]);
      sum10 = hat0.fma(weight, sum10);
      sum11 = hat1.fma(weight, sum11);
      sum12 = hat2.fma(weight, sum12);
      weight = broadcast(SPECIES, WEIGHTS[3 * point + 2]);
      sum20 = hat0.fma(weight, sum20);
      sum21 = hat1.fma(weight, sum21);
      sum22 = hat2.fma(weight, sum22);
    }
    EXACT.cast(sum00).intoArray(rows, places[0] + to);
    EXACT.cast(sum01).intoArray(rows, places[1] + to);
    EXACT.cast(sum02).intoArray(rows, places[2] + to);
    EXACT.cast(sum10).intoArray(rows, places[3] + to);
    EXACT.cast(sum11).intoArray(rows, places[4] + to);
    EXACT.cast(sum12).intoArray(rows, places[5] + to);
    EXACT.cast(sum20).intoArray(rows, places[6] + to);
    EXACT.cast(sum21).intoArray(rows, places[7] + to);
    EXACT.cast(sum22).intoArray(rows, places[8] + to);
  }

  /**
   * Adds V and D to the three open rows, given V's sums at the start of {@code rows}: nine real
   * ones, then nine imaginary ones.
   */
  static void addSingleAndHypersingular(
      float[] test,
      float[] strip,
      float squareRe,
      float squareIm,
      float[] rows,
      int[] open,
      int lane) {
    FloatVector totalRe = broadcast(SPECIES, 0f);
    FloatVector totalIm = totalRe;
    for (int at = lane; at < 3 * HATS; at += HATS) {
      totalRe =
          fromArray(SPECIES, rows, at)
              .add(fromArray(SPECIES, rows, at + WIDTH))
              .add(fromArray(SPECIES, rows, at + 2 * WIDTH))
              .add(totalRe);
      totalIm =
          fromArray(SPECIES, rows, at + 3 * HATS)
              .add(fromArray(SPECIES, rows, at + 3 * HATS + WIDTH))
              .add(fromArray(SPECIES, rows, at + 3 * HATS + 2 * WIDTH))
              .add(totalIm);
    }
    FloatVector facing =
        fromArray(SPECIES, strip, (NORMAL + 2) * WIDTH + lane)
            .mul(broadcast(SPECIES, test[NORMAL + 2]));
    facing =
        fromArray(SPECIES, strip, (NORMAL + 1) * WIDTH + lane)
            .fma(broadcast(SPECIES, test[NORMAL + 1]), facing);
    facing =
        fromArray(SPECIES, strip, NORMAL * WIDTH + lane)
            .fma(broadcast(SPECIES, test[NORMAL]), facing);
    FloatVector factorRe = facing.mul(broadcast(SPECIES, -squareRe));
    FloatVector factorIm = facing.mul(broadcast(SPECIES, -squareIm));
    for (int hat = 0; hat < 3; hat++) {
      FloatVector curlX = broadcast(SPECIES, test[CURLS + 3 * hat]);
      FloatVector curlY = broadcast(SPECIES, test[CURLS + 3 * hat + 1]);
      FloatVector curlZ = broadcast(SPECIES, test[CURLS + 3 * hat + 2]);
      for (int other = 0; other < 3; other++) {
        int curl = (CURLS + 3 * other) * WIDTH + lane;
        int from = hat * HATS + other * WIDTH + lane;
        int to = open[hat] + other * WIDTH + lane;
        FloatVector product = fromArray(SPECIES, strip, curl + 2 * WIDTH).mul(curlZ);
        product = fromArray(SPECIES, strip, curl + WIDTH).fma(curlY, product);
        product = fromArray(SPECIES, strip, curl).fma(curlX, product);
        FloatVector re = fromArray(SPECIES, rows, from);
        FloatVector im = fromArray(SPECIES, rows, from + 3 * HATS);
        re.add(fromArray(SPECIES, rows, to)).intoArray(rows, to);
        im.add(fromArray(SPECIES, rows, to + HATS)).intoArray(rows, to + HATS);
        product
            .fma(totalRe, factorRe.fma(re, fromArray(SPECIES, rows, to + 6 * HATS)))
            .sub(factorIm.mul(im))
            .intoArray(rows, to + 6 * HATS);
        product
            .fma(
                totalIm,
                factorRe.fma(im, factorIm.fma(re, fromArray(SPECIES, rows, to + 7 * HATS))))
            .intoArray(rows, to + 7 * HATS);
      }
    }
  }

  static void clear(float[] rows, int row) {
    for (int i = 0; i < StripLoops.ROW; i += LANES) {
      broadcast(SPECIES, 0f).intoArray(rows, row + i);
    }
  }
}
