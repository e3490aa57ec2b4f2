package org.sonobem.operators.galerkin;

import org.sonobem.api.Vec3;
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

  private SixPointRule() {}

  /** The weight of a point times the hat of a corner there. */
  static double weight(int point, int corner) {
    return point < 3
        ? EVEN_0 + (point == corner ? EXTRA_0 : 0)
        : EVEN_1 + (point - 3 == corner ? EXTRA_1 : 0);
  }

  static Vec3 point(Panel panel, int point) {
    int inRule = point / 3 * 3 + 2 - point % 3;
    return panel.at(
        RULE.barycentric(inRule, 0), RULE.barycentric(inRule, 1), RULE.barycentric(inRule, 2));
  }
}
