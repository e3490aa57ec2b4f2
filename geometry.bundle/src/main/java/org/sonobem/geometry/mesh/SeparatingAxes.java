package org.sonobem.geometry.mesh;

import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/**
 * Decides whether two triangles meet, by looking for an axis that separates them (Gottschalk, Lin
 * and Manocha, "OBBTree", 1996). Any axis that does is a proof, however it was rounded, so flat
 * faces and slivers need no special cases.
 */
public final class SeparatingAxes {
  private static final double FOLDED = -1 + 1e-12;

  private SeparatingAxes() {}

  /** Whether two triangles come within a gap anywhere but at the vertices that they share. */
  public static boolean meet(Mesh mesh, int first, int second, double gap) {
    int shared = 0;
    int inFirst = 0;
    int inSecond = 0;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        if (mesh.corner(first, i) == mesh.corner(second, j)) {
          shared++;
          inFirst = i;
          inSecond = j;
        }
      }
    }
    if (shared >= 2) {
      double cosine =
          Triangles.cosine(Triangles.areaVector(mesh, first), Triangles.areaVector(mesh, second));
      // Those of different bodies may run along their edge the same way.
      boolean alike =
          mesh.corner(first, (inFirst + 1) % 3) == mesh.corner(second, (inSecond + 1) % 3)
              || mesh.corner(first, (inFirst + 2) % 3) == mesh.corner(second, (inSecond + 2) % 3);
      return (alike ? -cosine : cosine) < FOLDED;
    }
    if (areClearlyApart(mesh, first, second, shared == 1 ? inFirst : -1, inSecond, gap)) {
      return false;
    }
    Vec3[] p = corners(mesh, first, inFirst);
    Vec3[] q = corners(mesh, second, inSecond);
    if (shared == 0) {
      return !areSeparated(p, q, gap);
    }
    // Two triangles that share a corner meet elsewhere only if a far edge meets the other one.
    return !areSeparated(p, new Vec3[] {q[1], q[2], q[2]}, gap)
        || !areSeparated(q, new Vec3[] {p[1], p[2], p[2]}, gap);
  }

  /** A point where two triangles that meet are closest: good enough to show the place. */
  public static Vec3 place(Mesh mesh, int first, int second) {
    Vec3[] p = corners(mesh, first, 0);
    Vec3[] q = corners(mesh, second, 0);
    Vec3 point = mesh.centroid(first);
    for (int step = 0; step < 50; step++) {
      point = Triangles.nearestPoint(point, q[0], q[1], q[2]);
      point = Triangles.nearestPoint(point, p[0], p[1], p[2]);
    }
    return point;
  }

  /** Tries the line between the centroids, which settles nearly all neighbours. */
  private static boolean areClearlyApart(
      Mesh mesh, int first, int second, int sharedInFirst, int sharedInSecond, double gap) {
    Vec3 axis = mesh.centroid(second).minus(mesh.centroid(first));
    double firstEnd = Double.NEGATIVE_INFINITY;
    double secondStart = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 3; i++) {
      if (i != sharedInFirst) {
        firstEnd = Math.max(firstEnd, axis.dot(mesh.position(first, i)));
      }
      if (sharedInFirst < 0 || i != sharedInSecond) {
        secondStart = Math.min(secondStart, axis.dot(mesh.position(second, i)));
      }
    }
    double margin = gap * axis.length();
    if (sharedInFirst < 0) {
      return secondStart - firstEnd > margin;
    }
    double pivot = axis.dot(mesh.position(first, sharedInFirst));
    return pivot - firstEnd > margin && secondStart - pivot > margin;
  }

  private static Vec3[] corners(Mesh mesh, int triangle, int start) {
    return new Vec3[] {
      mesh.position(triangle, start),
      mesh.position(triangle, (start + 1) % 3),
      mesh.position(triangle, (start + 2) % 3)
    };
  }

  /** The second triangle may be a segment. */
  private static boolean areSeparated(Vec3[] p, Vec3[] q, double gap) {
    Vec3 normal = Triangles.areaVector(p[0], p[1], p[2]);
    for (int i = 0; i < 3; i++) {
      if (separates(normal.cross(edge(p, i)), p, q, gap)
          || separates(normal.cross(edge(q, i)), p, q, gap)) {
        return true;
      }
    }
    if (separates(normal, p, q, gap)
        || separates(Triangles.areaVector(q[0], q[1], q[2]), p, q, gap)) {
      return true;
    }
    for (int i = 0; i < 9; i++) {
      if (separates(edge(p, i / 3).cross(edge(q, i % 3)), p, q, gap)) {
        return true;
      }
    }
    return false;
  }

  private static Vec3 edge(Vec3[] triangle, int index) {
    return triangle[(index + 1) % 3].minus(triangle[index]);
  }

  private static boolean separates(Vec3 axis, Vec3[] p, Vec3[] q, double gap) {
    double p0 = axis.dot(p[0]);
    double p1 = axis.dot(p[1]);
    double p2 = axis.dot(p[2]);
    double q0 = axis.dot(q[0]);
    double q1 = axis.dot(q[1]);
    double q2 = axis.dot(q[2]);
    double apart =
        Math.max(
            Math.min(p0, Math.min(p1, p2)) - Math.max(q0, Math.max(q1, q2)),
            Math.min(q0, Math.min(q1, q2)) - Math.max(p0, Math.max(p1, p2)));
    return apart > 0 && apart * apart > gap * gap * axis.dot(axis);
  }
}
