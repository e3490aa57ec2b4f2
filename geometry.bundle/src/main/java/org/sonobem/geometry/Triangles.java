package org.sonobem.geometry;

import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;

/** Arithmetic on single triangles, and on half-edges: number 3t + i leaves corner i of t. */
final class Triangles {
  /** The area of an equilateral triangle with unit sides. */
  static final double UNIT_AREA = Math.sqrt(3) / 4;

  private Triangles() {}

  static int next(int halfEdge) {
    return halfEdge % 3 == 2 ? halfEdge - 2 : halfEdge + 1;
  }

  static int previous(int halfEdge) {
    return halfEdge % 3 == 0 ? halfEdge + 2 : halfEdge - 1;
  }

  /** The normal, as long as twice the area. */
  static Vec3 areaVector(Vec3 a, Vec3 b, Vec3 c) {
    return b.minus(a).cross(c.minus(a));
  }

  static Vec3 areaVector(Mesh mesh, int triangle) {
    return areaVector(
        mesh.position(triangle, 0), mesh.position(triangle, 1), mesh.position(triangle, 2));
  }

  /** The cosine of the angle between two vectors; 1 if either is zero. */
  static double cosine(Vec3 first, Vec3 second) {
    double lengths = Math.sqrt(first.dot(first) * second.dot(second));
    return lengths > 0 ? Math.max(-1, Math.min(1, first.dot(second) / lengths)) : 1;
  }

  static Vec3 midpoint(Vec3 a, Vec3 b) {
    return a.plus(b).times(0.5);
  }

  /** The largest coordinate by size, which sets the rounding error of all. */
  static double reach(Bounds bounds) {
    double reach = 0;
    for (int axis = 0; axis < 3; axis++) {
      reach = Math.max(reach, Math.max(-bounds.min().get(axis), bounds.max().get(axis)));
    }
    return reach;
  }

  /** The point of the triangle nearest to p. The triangle may be a segment or a point. */
  static Vec3 nearestPoint(Vec3 p, Vec3 a, Vec3 b, Vec3 c) {
    Vec3 normal = areaVector(a, b, c);
    boolean pastAb = areaVector(a, b, p).dot(normal) <= 0;
    boolean pastBc = areaVector(b, c, p).dot(normal) <= 0;
    boolean pastCa = areaVector(c, a, p).dot(normal) <= 0;
    if (!pastAb && !pastBc && !pastCa) {
      return p.minus(normal.times(p.minus(a).dot(normal) / normal.dot(normal)));
    }
    Vec3 best = pastAb ? nearestPoint(p, a, b) : a;
    if (pastBc) {
      best = nearer(p, best, nearestPoint(p, b, c));
    }
    return pastCa ? nearer(p, best, nearestPoint(p, c, a)) : best;
  }

  /** The point of the segment nearest to p. */
  static Vec3 nearestPoint(Vec3 p, Vec3 a, Vec3 b) {
    Vec3 along = b.minus(a);
    double squared = along.dot(along);
    double share = squared > 0 ? p.minus(a).dot(along) / squared : 0;
    return a.plus(along.times(share < 0 ? 0 : share > 1 ? 1 : share));
  }

  static double squaredDistance(Vec3 a, Vec3 b) {
    Vec3 gap = a.minus(b);
    return gap.dot(gap);
  }

  private static Vec3 nearer(Vec3 p, Vec3 first, Vec3 second) {
    return squaredDistance(p, first) <= squaredDistance(p, second) ? first : second;
  }
}
