package org.sonobem.operators.galerkin;

import org.jspecify.annotations.Nullable;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.operators.quadrature.TriangleRule;

/**
 * A quadrature rule on a pair of triangles. Both arrays are laid out for vector loops, in groups of
 * {@link #GROUP} points; the last group is filled up with weightless points.
 */
final class PairRule {
  static final int GROUP = 8;

  private final int size;
  private final double[] points;
  private final double[] weights;
  private volatile float @Nullable [][] floats;

  private PairRule(int size) {
    this.size = size;
    points = new double[4 * size];
    weights = new double[9 * size];
  }

  /** The number of points, a multiple of the group. */
  int size() {
    return size;
  }

  /** For each group: the last two barycentric coordinates on the test, then the trial triangle. */
  double[] points() {
    return points;
  }

  /** For each group: the weights for the nine products of hat functions, which add up to one. */
  double[] weights() {
    return weights;
  }

  /** The same in the groups of a {@link FloatKernel}, each with its points and then its weights. */
  float[][] inFloats() {
    float[][] groups = floats;
    if (groups == null) {
      groups = toFloats();
      floats = groups;
    }
    return groups;
  }

  private float[][] toFloats() {
    int wide = FloatKernel.GROUP;
    float[][] groups = new float[(size + wide - 1) / wide][13 * wide];
    for (int point = 0; point < groups.length * wide; point += GROUP) {
      float[] group = groups[point / wide];
      narrow(points, 4 * Math.min(point, size - GROUP), 4, group, point % wide);
      narrow(weights, 9 * point, point < size ? 9 : 0, group, 4 * wide + point % wide);
    }
    return groups;
  }

  private static void narrow(double[] values, int from, int runs, float[] group, int to) {
    for (int run = 0; run < runs; run++) {
      for (int lane = 0; lane < GROUP; lane++) {
        group[to + run * FloatKernel.GROUP + lane] = (float) values[from + run * GROUP + lane];
      }
    }
  }

  static PairRule product(TriangleRule test, TriangleRule trial) {
    Builder rule = new Builder(test.size() * trial.size());
    double[] none = new double[9];
    for (int p = 0; p < test.size(); p++) {
      for (int q = 0; q < trial.size(); q++) {
        for (int corner = 0; corner < 3; corner++) {
          rule.onTest[corner] = test.barycentric(p, corner);
          rule.onTrial[corner] = trial.barycentric(q, corner);
        }
        rule.add(test.weight(p) * trial.weight(q), none, 0);
      }
    }
    return rule.build();
  }

  /** Takes the points one at a time. */
  static final class Builder {
    /** The barycentric coordinates of the next point. */
    final double[] onTest = new double[3];

    final double[] onTrial = new double[3];
    private final PairRule rule;
    private int added;

    Builder(int count) {
      rule = new PairRule((count + GROUP - 1) / GROUP * GROUP);
    }

    /** Its weights are those of the products of the hats, plus a share of their covariances. */
    void add(double weight, double[] covariances, double share) {
      int lane = added % GROUP;
      int group = added - lane;
      for (int i = 0; i < 2; i++) {
        rule.points[4 * group + i * GROUP + lane] = onTest[i + 1];
        rule.points[4 * group + (i + 2) * GROUP + lane] = onTrial[i + 1];
      }
      for (int a = 0, hats = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++, hats++) {
          rule.weights[9 * group + hats * GROUP + lane] =
              weight * (onTest[a] * onTrial[b] + share * covariances[hats]);
        }
      }
      added++;
    }

    PairRule build() {
      for (int point = added; point < rule.size; point++) {
        for (int i = 0; i < 4; i++) {
          int at = 4 * (rule.size - GROUP) + i * GROUP + point % GROUP;
          rule.points[at] = rule.points[at - 1];
        }
      }
      return rule;
    }
  }
}
