package org.sonobem.operators.potential;

import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/**
 * A triangle of a mesh, with what quadrature asks of it again and again.
 *
 * @param vertices the numbers of its corners
 * @param normal zero if it has no area
 * @param radius from the centroid to the farthest corner
 */
record Facet(
    int[] vertices, Vec3[] corners, Vec3 normal, Vec3 centroid, double area, double radius) {

  /** A point of a triangle in barycentric coordinates. */
  record Spot(double a, double b, double c) {
    static Spot onEdge(int corner, double towardsNext) {
      double rest = 1 - towardsNext;
      return switch (corner) {
        case 0 -> new Spot(rest, towardsNext, 0);
        case 1 -> new Spot(0, rest, towardsNext);
        default -> new Spot(towardsNext, 0, rest);
      };
    }

    double get(int corner) {
      return corner == 0 ? a : corner == 1 ? b : c;
    }
  }

  static Facet of(Mesh mesh, int triangle) {
    return of(
        new int[] {mesh.corner(triangle, 0), mesh.corner(triangle, 1), mesh.corner(triangle, 2)},
        mesh.position(triangle, 0),
        mesh.position(triangle, 1),
        mesh.position(triangle, 2));
  }

  static Facet of(int[] vertices, Vec3 a, Vec3 b, Vec3 c) {
    Vec3 doubleArea = b.minus(a).cross(c.minus(a));
    double area = doubleArea.length() / 2;
    Vec3 centroid = a.plus(b).plus(c).times(1.0 / 3);
    double radius =
        Math.max(centroid.distanceTo(a), Math.max(centroid.distanceTo(b), centroid.distanceTo(c)));
    Vec3 normal = area > 0 ? doubleArea.unit() : Vec3.ZERO;
    return new Facet(vertices, new Vec3[] {a, b, c}, normal, centroid, area, radius);
  }

  /** The edge from a corner to the next. */
  Vec3 edge(int corner) {
    return corners[(corner + 1) % 3].minus(corners[corner]);
  }

  /** n × ∇φ of the linear function with these values at the mesh's vertices. */
  Vec3 curl(double[] values) {
    double first = values[vertices[0]];
    return area == 0
        ? Vec3.ZERO
        : edge(2)
            .times(first - values[vertices[1]])
            .plus(edge(0).times(first - values[vertices[2]]))
            .times(0.5 / area);
  }

  /** The vector from {@code origin} to a spot; accurate however far both are from zero. */
  Vec3 from(Vec3 origin, Spot spot) {
    return corners[0]
        .minus(origin)
        .times(spot.a())
        .plus(corners[1].minus(origin).times(spot.b()))
        .plus(corners[2].minus(origin).times(spot.c()));
  }

  /** The spot nearest to a point. The triangle must have an area. */
  Spot nearest(Vec3 point) {
    double a = edge(1).cross(point.minus(corners[1])).dot(normal);
    double b = edge(2).cross(point.minus(corners[2])).dot(normal);
    double c = edge(0).cross(point.minus(corners[0])).dot(normal);
    double sum = a + b + c;
    if (a >= 0 && b >= 0 && c >= 0 && sum > 0) {
      return new Spot(a / sum, b / sum, c / sum);
    }
    Spot best = Spot.onEdge(0, 0);
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 3; corner++) {
      Vec3 edge = edge(corner);
      double along = point.minus(corners[corner]).dot(edge) / edge.dot(edge);
      Spot spot = Spot.onEdge(corner, Math.max(0, Math.min(1, along)));
      double distance = from(point, spot).length();
      if (distance < least) {
        least = distance;
        best = spot;
      }
    }
    return best;
  }
}
