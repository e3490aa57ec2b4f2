package org.sonobem.operators.galerkin;

import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/**
 * One triangle, with what the integrals need of it.
 *
 * @param radius from the centre to the farthest corner
 * @param curls the surface curl of each corner's hat function
 */
record Panel(
    int index,
    int[] vertices,
    Vec3[] corners,
    Vec3 centre,
    double radius,
    Vec3 normal,
    double area,
    Vec3[] curls) {

  static Panel of(Mesh mesh, int triangle) {
    int[] vertices = new int[3];
    Vec3[] corners = corners(mesh, triangle);
    Vec3[] curls = new Vec3[3];
    double area = mesh.area(triangle);
    if (!(area > 0)) {
      throw new InputException(
          "The triangle at "
              + mesh.centroid(triangle)
              + " has no area. Repair or remesh the body.");
    }
    for (int corner = 0; corner < 3; corner++) {
      vertices[corner] = mesh.corner(triangle, corner);
    }
    for (int corner = 0; corner < 3; corner++) {
      curls[corner] = corners[(corner + 1) % 3].minus(corners[(corner + 2) % 3]).times(0.5 / area);
    }
    Vec3 centre = mesh.centroid(triangle);
    return new Panel(
        triangle,
        vertices,
        corners,
        centre,
        radiusAbout(centre, corners),
        mesh.normal(triangle),
        area,
        curls);
  }

  static Vec3[] corners(Mesh mesh, int triangle) {
    return new Vec3[] {
      mesh.position(triangle, 0), mesh.position(triangle, 1), mesh.position(triangle, 2)
    };
  }

  static double radiusAbout(Vec3 centre, Vec3[] corners) {
    return Math.max(
        centre.distanceTo(corners[0]),
        Math.max(centre.distanceTo(corners[1]), centre.distanceTo(corners[2])));
  }

  /** The corner at which the longest edge starts. */
  static int longestEdge(Vec3[] corners) {
    double first = corners[0].distanceTo(corners[1]);
    double second = corners[1].distanceTo(corners[2]);
    double third = corners[2].distanceTo(corners[0]);
    return first >= Math.max(second, third) ? 0 : second >= third ? 1 : 2;
  }

  /** The corner that lies exactly at a point, or -1. Pieces that touch number it differently. */
  int cornerAt(Vec3 point) {
    for (int corner = 0; corner < 3; corner++) {
      Vec3 own = corners[corner];
      if (own.x() == point.x() && own.y() == point.y() && own.z() == point.z()) {
        return corner;
      }
    }
    return -1;
  }

  /** The corner at a vertex of the mesh, or -1. */
  int cornerOf(int vertex) {
    return vertices[0] == vertex ? 0 : vertices[1] == vertex ? 1 : vertices[2] == vertex ? 2 : -1;
  }
}
