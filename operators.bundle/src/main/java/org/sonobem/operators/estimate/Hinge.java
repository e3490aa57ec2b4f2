package org.sonobem.operators.estimate;

import java.util.List;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;

/**
 * Two triangles at their common edge, where both the surface and a linear trace have a kink.
 *
 * @param vertices the edge's two, then the far one of each triangle
 * @param kink weights the values at those for the jump in their slope across the edge
 * @param slope weights them for the mean slope across it
 * @param fold twice the sine of half the angle between the normals: negative on a ridge
 * @param length the edge's; half of it where the other half belongs to a mirror image
 * @param width the mean height of the triangles over the edge
 */
record Hinge(
    int first,
    int second,
    int[] vertices,
    double[] kink,
    double[] slope,
    double fold,
    double length,
    double width) {
  /** A kink at every width is a Fourier series, whose energy in D sums to ζ(3)/8π³. */
  private static final double IN_HYPERSINGULAR = 1.2020569 / (8 * Math.pow(Math.PI, 3));

  /** The same in V: ζ(5)/32π⁵. */
  private static final double IN_SINGLE_LAYER = 1.0369278 / (32 * Math.pow(Math.PI, 5));

  /**
   * What the real or the imaginary part of a solution does at a hinge. The last three are net of
   * what its twin does.
   *
   * @param slope the pressure's mean slope across it
   * @param flux the pressure's derivative into the region
   * @param kink the jump in the pressure's gradient along the surface, which the true one lacks
   * @param fluxKink the jump in the slope of the flux
   */
  record Bend(double slope, double flux, double netSlope, double kink, double fluxKink) {
    double squaredGradient() {
      return slope * slope + flux * flux;
    }

    /** The energy that it misses, over {@link #energy}. */
    double squaredDefect(Hinge hinge) {
      return kink * kink
          + Math.pow(hinge.fold * netSlope, 2)
          + fluxKink * fluxKink * hinge.neumannEnergy() / hinge.energy();
    }
  }

  /** One triangle as its edge sees it. */
  private record Leaf(Vec3 away, double height, double foot) {
    static Leaf of(Vec3 from, Vec3 to, Vec3 far) {
      Vec3 edge = to.minus(from);
      double foot = far.minus(from).dot(edge) / edge.dot(edge);
      Vec3 rise = far.minus(from).minus(edge.times(foot));
      return new Leaf(rise.unit(), rise.length(), foot);
    }

    /** The weights for the slope away from the edge, with the far vertex in this place. */
    double[] slope(int far) {
      double[] weights = {(foot - 1) / height, -foot / height, 0, 0};
      weights[far] = 1 / height;
      return weights;
    }
  }

  /** Between the triangles of two corners, each of which faces the edge. */
  static Hinge between(Mesh mesh, int corner, int other) {
    int far = mesh.corner(other / 3, other % 3);
    return of(mesh, corner, other / 3, far, mesh.vertex(far), 1, 1);
  }

  /** Between a triangle and its image in the mirror that the edge lies in. */
  static Hinge on(Mesh mesh, int corner, Mirror mirror) {
    int far = mesh.corner(corner / 3, corner % 3);
    Vec3 image = new Mirrors(List.of(mirror)).point(mesh.vertex(far), 1);
    return of(mesh, corner, corner / 3, far, image, mirror.soft() ? -1 : 1, 0.5);
  }

  private static Hinge of(
      Mesh mesh, int corner, int second, int far, Vec3 place, double sign, double share) {
    int first = corner / 3;
    int[] vertices = {
      mesh.corner(first, (corner + 1) % 3),
      mesh.corner(first, (corner + 2) % 3),
      mesh.corner(first, corner % 3),
      far
    };
    Vec3 from = mesh.vertex(vertices[0]);
    Vec3 to = mesh.vertex(vertices[1]);
    Leaf near = Leaf.of(from, to, mesh.vertex(vertices[2]));
    Leaf beyond = Leaf.of(from, to, place);
    double[] kink = near.slope(2);
    double[] slope = beyond.slope(3);
    for (int i = 0; i < 4; i++) {
      double own = kink[i];
      kink[i] = sign * slope[i] + own;
      slope[i] = (sign * slope[i] - own) / 2;
    }
    // The rim of a sheet is folded flat, and is a ridge.
    double side = beyond.away.dot(mesh.normal(first)) > 1e-9 ? 1 : -1;
    return new Hinge(
        first,
        second,
        vertices,
        kink,
        slope,
        side * near.away.plus(beyond.away).length(),
        share * from.distanceTo(to),
        2 / (1 / near.height + 1 / beyond.height));
  }

  int[] triangles() {
    return new int[] {first, second};
  }

  /** The energy of a unit kink in the pressure. */
  double energy() {
    return IN_HYPERSINGULAR * length * width * width;
  }

  /** That of a unit kink in its normal derivative. */
  double neumannEnergy() {
    return IN_SINGLE_LAYER * length * width * width * width * width;
  }

  /** The cosine of half the angle between the normals. */
  double flatness() {
    return Math.sqrt(Math.max(0, 1 - fold * fold / 4));
  }
}
