package org.sonobem.operators.galerkin;

import java.util.Arrays;
import org.sonobem.api.Vec3;

/** Integrates two triangles that the distant rule cannot serve. One thread uses it. */
final class NearPair {
  private final Runnable checkCancelled;
  private final PairSums pair;
  private final TouchingPair touching;
  private final ClosePair close;
  private final ThinPair thin;

  /** The points that cost as much as a {@link ThinPair}. */
  private final long budget;

  /** The corners of both with the shared ones first, and the sums in that order. */
  private final int[] firstOrder = new int[3];

  private final int[] secondOrder = new int[3];
  private final Vec3[] firstCorners = new Vec3[3];
  private final Vec3[] secondCorners = new Vec3[3];
  private final double[] ordered = new double[PairSums.SIZE];

  NearPair(Integrand integrand, Runnable checkCancelled) {
    this.checkCancelled = checkCancelled;
    pair = PairSums.of(integrand, checkCancelled);
    touching = new TouchingPair(integrand, pair);
    close = new ClosePair(integrand, pair);
    thin = new ThinPair(integrand);
    budget = Math.round(0.65 * Math.pow(Math.log(integrand.orders().tolerance()), 4));
  }

  /** Overwrites the sums, which are laid out as {@link PairSums} has them. */
  void integrate(Panel first, Panel second, double[] sums) {
    Arrays.fill(sums, 0);
    pair.placeNormals(first.normal(), second.normal());
    int shared = orderCorners(first, second);
    if (!addByPoints(first, second, shared, budget, sums)) {
      checkCancelled.run();
      if (!thin.add(first, second, sums)) {
        addByPoints(first, second, shared, Long.MAX_VALUE, sums);
      }
    }
  }

  private boolean addByPoints(Panel first, Panel second, int shared, long most, double[] sums) {
    if (shared == 0) {
      return close.add(first, second, most, sums);
    }
    for (int corner = 0; corner < 3; corner++) {
      firstCorners[corner] = first.corners()[firstOrder[corner]];
      secondCorners[corner] = second.corners()[secondOrder[corner]];
    }
    Arrays.fill(ordered, 0);
    if (!touching.add(firstCorners, secondCorners, shared, most, ordered)) {
      return false;
    }
    for (int hats = 0; hats < 9; hats++) {
      int to = 3 * firstOrder[hats / 3] + secondOrder[hats % 3];
      for (int matrix = 0; matrix < PairSums.SIZE; matrix += 9) {
        sums[matrix + to] = ordered[matrix + hats];
      }
    }
    return true;
  }

  /** Returns how many corners are shared. */
  private int orderCorners(Panel first, Panel second) {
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
