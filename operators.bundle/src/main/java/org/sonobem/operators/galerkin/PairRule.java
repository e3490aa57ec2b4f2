package org.sonobem.operators.galerkin;

import org.sonobem.operators.quadrature.TriangleRule;

/**
 * A quadrature rule on a pair of triangles. Both arrays are laid out for vector loops, in groups of
 * {@link #GROUP} points; the last group is filled up with weightless points.
 *
 * @param size the number of points, a multiple of the group
 * @param points for each group: the second and third barycentric coordinates on the test triangle,
 *     then those on the trial triangle
 * @param weights for each group: the weights for the nine products of hat functions, which add up
 *     to one over both triangles
 */
record PairRule(int size, double[] points, double[] weights) {
  static final int GROUP = 8;

  static PairRule product(TriangleRule test, TriangleRule trial) {
    Builder rule = new Builder(test.size() * trial.size());
    double[] onTest = new double[3];
    double[] onTrial = new double[3];
    double[] weights = new double[9];
    for (int p = 0; p < test.size(); p++) {
      for (int q = 0; q < trial.size(); q++) {
        for (int corner = 0; corner < 3; corner++) {
          onTest[corner] = test.barycentric(p, corner);
          onTrial[corner] = trial.barycentric(q, corner);
        }
        for (int hats = 0; hats < 9; hats++) {
          weights[hats] = test.weight(p) * trial.weight(q) * onTest[hats / 3] * onTrial[hats % 3];
        }
        rule.add(onTest, onTrial, weights);
      }
    }
    return rule.build();
  }

  /** Takes the points one at a time. */
  static final class Builder {
    private final PairRule rule;
    private int added;

    Builder(int count) {
      int size = (count + GROUP - 1) / GROUP * GROUP;
      rule = new PairRule(size, new double[4 * size], new double[9 * size]);
    }

    void add(double[] onTest, double[] onTrial, double[] weights) {
      int lane = added % GROUP;
      int group = added - lane;
      for (int i = 0; i < 2; i++) {
        rule.points[4 * group + i * GROUP + lane] = onTest[i + 1];
        rule.points[4 * group + (i + 2) * GROUP + lane] = onTrial[i + 1];
      }
      for (int hats = 0; hats < 9; hats++) {
        rule.weights[9 * group + hats * GROUP + lane] = weights[hats];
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
