package org.sonobem.operators.galerkin;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Vec3;

/** Integrates, one at a time, the pairs of triangles that the distant rule cannot serve. */
final class NearPairs {
  /** A triangle on a block's rim lies in the next blocks too, which then need the same pairs. */
  private static final int REMEMBERED = 1 << 13;

  /** The sums of one pair, for the corners of both in these orders. */
  private static final class Integrals {
    final double[] sums = new double[PairSums.SIZE];
    final int[] firstOrder = new int[3];
    final int[] secondOrder = new int[3];
  }

  private final Runnable checkCancelled;
  private final PairSums pair;
  private final TouchingPair touching;
  private final ClosePair close;
  private final ThinPair thin;

  /** The points that cost as much as a {@link ThinPair}. */
  private final long budget;

  private final double squareRe;
  private final double squareIm;

  /** The latest pairs' integrals in a ring, which is kinder to the caches than a hash table. */
  private final @Nullable Integrals[] remembered = new Integrals[REMEMBERED];

  /** By the hash of a pair: its key, and its number among all the pairs integrated. */
  private final long[] table = new long[4 * REMEMBERED];

  private long integrated = REMEMBERED;
  private final Vec3[] firstCorners = new Vec3[3];
  private final Vec3[] secondCorners = new Vec3[3];

  NearPairs(Integrand integrand, Runnable checkCancelled) {
    this.checkCancelled = checkCancelled;
    pair = PairSums.of(integrand, checkCancelled);
    touching = new TouchingPair(integrand, pair);
    close = new ClosePair(integrand, pair);
    thin = new ThinPair(integrand);
    budget = Math.round(0.65 * Math.pow(Math.log(integrand.orders().tolerance()), 4));
    squareRe = integrand.wavenumberSquared().getReal();
    squareIm = integrand.wavenumberSquared().getImaginary();
  }

  /** Adds {@code share} of the integrals over one test and one trial triangle to the block. */
  void add(BlockSums block, int testPanel, int trialPanel, double share) {
    Panel test = block.rows().panel(testPanel);
    Panel trial = block.columns().panel(trialPanel);
    // A pair gets the same points whichever way round it comes, which keeps the matrices symmetric.
    boolean swapped = test.index() > trial.index();
    Integrals integrals = integrals(swapped ? trial : test, swapped ? test : trial);
    double[] sums = integrals.sums;
    int[] firstOrder = integrals.firstOrder;
    int[] secondOrder = integrals.secondOrder;
    double scale = share * test.area() * trial.area();
    double totalRe = 0;
    double totalIm = 0;
    for (int hats = 0; hats < 9; hats++) {
      totalRe += scale * sums[hats];
      totalIm += scale * sums[9 + hats];
    }
    double facing = test.normal().dot(trial.normal());

    int doubleLayer = swapped ? 36 : 18;
    int adjoint = swapped ? 18 : 36;
    for (int hats = 0; hats < 9; hats++) {
      int a = swapped ? secondOrder[hats % 3] : firstOrder[hats / 3];
      int b = swapped ? firstOrder[hats / 3] : secondOrder[hats % 3];
      int row = block.rows().position(testPanel, a);
      int column = block.columns().position(trialPanel, b);
      if (row != Support.ABSENT && column != Support.ABSENT) {
        int at = block.at(row, column);
        double re = scale * sums[hats];
        double im = scale * sums[9 + hats];
        double curls = test.curls()[a].dot(trial.curls()[b]);
        block.add(BlockSums.V, at, re, im);
        block.add(
            BlockSums.K,
            at,
            scale * sums[doubleLayer + hats],
            scale * sums[doubleLayer + 9 + hats]);
        block.add(BlockSums.T, at, scale * sums[adjoint + hats], scale * sums[adjoint + 9 + hats]);
        block.add(
            BlockSums.D,
            at,
            curls * totalRe - facing * (squareRe * re - squareIm * im),
            curls * totalIm - facing * (squareRe * im + squareIm * re));
      }
    }
  }

  private Integrals integrals(Panel first, Panel second) {
    long key = ((long) first.index() << Integer.SIZE) | second.index();
    int slot = 2 * ((int) ((key * 0x9E3779B97F4A7C15L) >>> 40) % (2 * REMEMBERED));
    boolean known = table[slot] == key && table[slot + 1] > integrated - REMEMBERED;
    int place = (int) ((known ? table[slot + 1] : ++integrated) % REMEMBERED);
    Integrals integrals = Objects.requireNonNullElseGet(remembered[place], Integrals::new);
    if (!known) {
      integrate(first, second, integrals);
      remembered[place] = integrals;
      table[slot] = key;
      table[slot + 1] = integrated;
    }
    return integrals;
  }

  private void integrate(Panel first, Panel second, Integrals integrals) {
    double[] sums = integrals.sums;
    Arrays.fill(sums, 0);
    pair.placeNormals(first.normal(), second.normal());
    int shared = orderCorners(first, second, integrals.firstOrder, integrals.secondOrder);
    if (addByPoints(first, second, shared, budget, integrals)) {
      return;
    }
    checkCancelled.run();
    if (thin.add(first, second, sums)) {
      Arrays.setAll(integrals.firstOrder, corner -> corner);
      Arrays.setAll(integrals.secondOrder, corner -> corner);
    } else {
      addByPoints(first, second, shared, Long.MAX_VALUE, integrals);
    }
  }

  private boolean addByPoints(
      Panel first, Panel second, int shared, long most, Integrals integrals) {
    if (shared == 0) {
      return close.add(first, second, most, integrals.sums);
    }
    for (int corner = 0; corner < 3; corner++) {
      firstCorners[corner] = first.corners()[integrals.firstOrder[corner]];
      secondCorners[corner] = second.corners()[integrals.secondOrder[corner]];
    }
    return touching.add(firstCorners, secondCorners, shared, most, integrals.sums);
  }

  /** Lists the corners of both with the shared ones first, and returns how many those are. */
  private static int orderCorners(Panel first, Panel second, int[] firstOrder, int[] secondOrder) {
    int shared = 0;
    int ofFirst = 0;
    int ofSecond = 0;
    for (int corner = 0; corner < 3; corner++) {
      int match = second.cornerAt(first.corners()[corner]);
      if (match >= 0) {
        firstOrder[shared] = corner;
        secondOrder[shared++] = match;
        ofFirst |= 1 << corner;
        ofSecond |= 1 << match;
      }
    }
    for (int corner = 0, i = shared, j = shared; corner < 3; corner++) {
      if ((ofFirst >> corner & 1) == 0) {
        firstOrder[i++] = corner;
      }
      if ((ofSecond >> corner & 1) == 0) {
        secondOrder[j++] = corner;
      }
    }
    return shared;
  }
}
