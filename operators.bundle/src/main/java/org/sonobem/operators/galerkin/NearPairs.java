package org.sonobem.operators.galerkin;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds near pairs of triangles to blocks, one at a time. */
final class NearPairs {
  /** A triangle on a block's rim lies in the next blocks too, which then need the same pairs. */
  private static final int REMEMBERED = 1 << 13;

  private final NearPair pair;
  private final double squareRe;
  private final double squareIm;

  /** The latest pairs' sums in a ring, which is kinder to the caches than a hash table. */
  private final double[] @Nullable [] remembered = new double[REMEMBERED][];

  /** By the hash of a pair: its key, and its number among all the pairs integrated. */
  private final long[] table = new long[4 * REMEMBERED];

  private long integrated = REMEMBERED;

  NearPairs(Integrand integrand, Runnable checkCancelled) {
    pair = new NearPair(integrand, checkCancelled);
    squareRe = integrand.wavenumberSquared().getReal();
    squareIm = integrand.wavenumberSquared().getImaginary();
  }

  /** Adds {@code share} of the integrals over one test and one trial triangle to the block. */
  void add(BlockSums block, int testPanel, int trialPanel, double share) {
    Panel test = block.rows().panel(testPanel);
    Panel trial = block.columns().panel(trialPanel);
    // A pair gets the same points whichever way round it comes, which keeps the matrices symmetric.
    boolean swapped = test.index() > trial.index();
    double[] sums = sums(swapped ? trial : test, swapped ? test : trial);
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
      int a = swapped ? hats % 3 : hats / 3;
      int b = swapped ? hats / 3 : hats % 3;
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

  private double[] sums(Panel first, Panel second) {
    long key = ((long) first.index() << Integer.SIZE) | second.index();
    int slot = 2 * ((int) ((key * 0x9E3779B97F4A7C15L) >>> 40) % (2 * REMEMBERED));
    boolean known = table[slot] == key && table[slot + 1] > integrated - REMEMBERED;
    int place = (int) ((known ? table[slot + 1] : ++integrated) % REMEMBERED);
    double[] sums =
        Objects.requireNonNullElseGet(remembered[place], () -> new double[PairSums.SIZE]);
    if (!known) {
      pair.integrate(first, second, sums);
      remembered[place] = sums;
      table[slot] = key;
      table[slot + 1] = integrated;
    }
    return sums;
  }
}
