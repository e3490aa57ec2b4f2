package org.sonobem.operators.galerkin;

import java.util.stream.IntStream;
import org.sonobem.operators.quadrature.TriangleRule;

/**
 * The rule of degree four, arranged for sums against the three hat functions. Its points form two
 * orbits, and point 3·orbit + c leans to or from corner c. So a sum against hat c is the orbits'
 * plain sums times {@code EVEN}, plus the two points of corner c times {@code EXTRA}.
 */
final class SixPointRule {
  static final int POINTS = 6;

  private static final TriangleRule RULE = TriangleRule.ofDegree(4);

  static final double EVEN_0 = RULE.weight(0) * RULE.barycentric(0, 0);
  static final double EVEN_1 = RULE.weight(3) * RULE.barycentric(3, 0);
  static final double EXTRA_0 = RULE.weight(0) * RULE.barycentric(0, 2) - EVEN_0;
  static final double EXTRA_1 = RULE.weight(3) * RULE.barycentric(3, 2) - EVEN_1;

  /** How far each orbit's points lie along the way from the centre to their corners. */
  static final double LEAN_0 = RULE.barycentric(0, 2) - RULE.barycentric(0, 0);

  static final double LEAN_1 = RULE.barycentric(3, 2) - RULE.barycentric(3, 0);

  /** At 3·point + corner: the point's weight times the corner's hat there. */
  static final double[] WEIGHTS =
      IntStream.range(0, 3 * POINTS)
          .mapToDouble(i -> RULE.weight(inRule(i / 3)) * RULE.barycentric(inRule(i / 3), i % 3))
          .toArray();

  private SixPointRule() {}

  /** Those of all points add up to one. */
  static double weight(int point) {
    return WEIGHTS[3 * point] + WEIGHTS[3 * point + 1] + WEIGHTS[3 * point + 2];
  }

  private static int inRule(int point) {
    return point / 3 * 3 + 2 - point % 3;
  }

  /** One coordinate of a point. */
  static double coordinate(Panel panel, int point, int axis) {
    double centre = panel.centre().get(axis);
    return centre + (point < 3 ? LEAN_0 : LEAN_1) * (panel.corners()[point % 3].get(axis) - centre);
  }

  /** The x, y and z of each point. */
  static double[] points(Panel panel) {
    double[] points = new double[3 * POINTS];
    for (int i = 0; i < points.length; i++) {
      points[i] = coordinate(panel, i / 3, i % 3);
    }
    return points;
  }
}
