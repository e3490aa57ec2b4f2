package org.sonobem.operators.galerkin;

import java.util.Arrays;
import org.sonobem.api.Vec3;

/** Integrates two triangles that do not touch, and halves them while they are too close. */
final class ClosePair {
  /** Pieces this much smaller than their triangle hold too little of the integral to cut again. */
  private static final int MOST_CUTS = 36;

  /** A cut costs about as much as this many points. */
  private static final int CUT_POINTS = 100;

  private final Integrand integrand;
  private final PairSums pair;
  private final ConvexHull hull = new ConvexHull();
  private final double[][] sumsAtDepth = new double[MOST_CUTS][PairSums.SIZE];
  private long left;
  private boolean counting;

  ClosePair(Integrand integrand, PairSums pair) {
    this.integrand = integrand;
    this.pair = pair;
  }

  /** Adds the integrals, unless they take more than {@code budget} points: then adds none. */
  boolean add(Panel test, Panel trial, long budget, double[] sums) {
    left = budget;
    counting = true;
    add(test.corners(), test.radius(), trial.corners(), trial.radius(), 0, sums);
    if (counting && left >= 0) {
      counting = false;
      left = Long.MAX_VALUE;
      add(test.corners(), test.radius(), trial.corners(), trial.radius(), 0, sums);
    }
    return left >= 0;
  }

  private void add(
      Vec3[] test, double testRadius, Vec3[] trial, double trialRadius, int depth, double[] sums) {
    double gap = hull.gap(test, trial);
    if (gap >= integrand.orders().range()) {
      left -= CUT_POINTS;
      return;
    }
    int testLevel = level(test, testRadius, trial, gap);
    int trialLevel = level(trial, trialRadius, test, gap);
    int highest = Orders.TOO_HIGH - 1;
    if (Math.max(testLevel, trialLevel) <= highest || depth == MOST_CUTS) {
      PairRule rule =
          integrand.rules().apart(Math.min(testLevel, highest), Math.min(trialLevel, highest));
      // Most pairs need no cut, and so no count.
      counting &= depth > 0;
      if (counting) {
        left -= rule.size();
      } else {
        pair.placeCorners(test, trial);
        pair.add(rule, sums);
        pair.finish(sums);
      }
      return;
    }
    left -= CUT_POINTS;
    boolean cutTest = testRadius >= trialRadius;
    Vec3[] whole = cutTest ? test : trial;
    int start = Panel.longestEdge(whole);
    for (int half = 0; half < 2 && left >= 0; half++) {
      int kept = (start + half) % 3;
      int moved = (start + 1 - half) % 3;
      Vec3[] piece = whole.clone();
      piece[moved] = whole[kept].plus(whole[moved]).times(0.5);
      double radius = Panel.radiusAbout(centre(piece), piece);
      double[] pieceSums = sumsAtDepth[depth];
      Arrays.fill(pieceSums, 0);
      if (cutTest) {
        add(piece, radius, trial, trialRadius, depth + 1, pieceSums);
      } else {
        add(test, testRadius, piece, radius, depth + 1, pieceSums);
      }
      addPiece(pieceSums, cutTest, kept, moved, sums);
    }
  }

  /** A singularity above a triangle's middle is worse than one as far beyond its rim. */
  private int level(Vec3[] corners, double radius, Vec3[] other, double gap) {
    double above =
        gap < radius ? Math.max(gap, hull.gap(new Vec3[] {centre(corners)}, other)) : gap + radius;
    return integrand
        .orders()
        .level(radius, Math.min(gap, Math.sqrt(above * above + radius * radius) - radius));
  }

  private static Vec3 centre(Vec3[] corners) {
    return corners[0].plus(corners[1]).plus(corners[2]).times(1.0 / 3);
  }

  /** The piece has half the area, and at its moved corner two of the whole's hats are one half. */
  private static void addPiece(
      double[] piece, boolean cutTest, int kept, int moved, double[] sums) {
    int step = cutTest ? 3 : 1;
    int across = cutTest ? 1 : 3;
    int third = 3 - kept - moved;
    for (int matrix = 0; matrix < PairSums.SIZE; matrix += 9) {
      for (int other = 0; other < 3; other++) {
        int at = matrix + other * across;
        double shared = piece[at + moved * step] / 4;
        sums[at + third * step] += piece[at + third * step] / 2;
        sums[at + kept * step] += piece[at + kept * step] / 2 + shared;
        sums[at + moved * step] += shared;
      }
    }
  }
}
