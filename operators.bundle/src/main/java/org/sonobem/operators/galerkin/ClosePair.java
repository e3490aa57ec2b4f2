package org.sonobem.operators.galerkin;

import java.util.Arrays;
import org.sonobem.api.Vec3;

/** Integrates two triangles that do not touch, and halves them while they are too close. */
final class ClosePair {
  /** Pieces this much smaller than their triangle hold too little of the integral to cut again. */
  private static final int MOST_CUTS = 36;

  private final Integrand integrand;
  private final PairSums pair;
  private final Hull hull = new Hull();
  private final double[][] sumsAtDepth = new double[MOST_CUTS][PairSums.SIZE];

  ClosePair(Integrand integrand, PairSums pair) {
    this.integrand = integrand;
    this.pair = pair;
  }

  void add(Panel test, Panel trial, double[] sums) {
    add(test.corners(), test.radius(), trial.corners(), trial.radius(), 0, sums);
  }

  private void add(
      Vec3[] test, double testRadius, Vec3[] trial, double trialRadius, int depth, double[] sums) {
    double gap = hull.gap(test, trial);
    int testLevel = level(test, testRadius, trial, gap);
    int trialLevel = level(trial, trialRadius, test, gap);
    int highest = Orders.TOO_HIGH - 1;
    if (Math.max(testLevel, trialLevel) <= highest || depth == MOST_CUTS) {
      pair.placeCorners(test, trial);
      pair.add(
          integrand.rules().apart(Math.min(testLevel, highest), Math.min(trialLevel, highest)),
          sums);
      return;
    }
    boolean cutTest = testRadius >= trialRadius;
    Vec3[] whole = cutTest ? test : trial;
    int start = longestEdge(whole);
    for (int half = 0; half < 2; half++) {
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

  /** The corner at which the longest edge starts. */
  private static int longestEdge(Vec3[] corners) {
    double first = corners[0].distanceTo(corners[1]);
    double second = corners[1].distanceTo(corners[2]);
    double third = corners[2].distanceTo(corners[0]);
    return first >= Math.max(second, third) ? 0 : second >= third ? 1 : 2;
  }
}
