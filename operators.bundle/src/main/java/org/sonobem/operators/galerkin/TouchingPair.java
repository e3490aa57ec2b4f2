package org.sonobem.operators.galerkin;

import java.util.ArrayList;
import java.util.List;
import org.sonobem.api.Vec3;

/** Integrates two triangles that share corners. Slivers get more points where they need them. */
final class TouchingPair {
  private static final double NARROWEST_BOX = 0x1p-16;

  /** What a ray counts for if the largest rule falls short: more than any finite budget. */
  private static final long UNRESOLVED = 1 << 20;

  private record Piece(Subdomain subdomain, SubdomainBox box, int radial, int[] angular) {}

  private final Integrand integrand;
  private final PairSums pair;
  private final ConvexHull hull = new ConvexHull();
  private final double[] separations = new double[24];
  private final List<Piece> pieces = new ArrayList<>();
  private long left;

  TouchingPair(Integrand integrand, PairSums pair) {
    this.integrand = integrand;
    this.pair = pair;
  }

  /**
   * Adds the integrals for triangles whose first {@code shared} corners are the same, unless they
   * take more than {@code budget} points: then adds none.
   */
  boolean add(Vec3[] test, Vec3[] trial, int shared, long budget, double[] sums) {
    pair.placeCorners(test, trial);
    pieces.clear();
    left = budget;
    for (int index = Subdomain.first(shared); index < Subdomain.first(shared + 1); index++) {
      plan(Subdomain.ALL.get(index), SubdomainBox.WHOLE);
    }
    if (left < 0) {
      return false;
    }
    for (Piece piece : pieces) {
      pair.add(
          integrand
              .rules()
              .touching(piece.subdomain(), piece.box(), piece.radial(), piece.angular()),
          sums);
    }
    pair.finish(sums);
    return true;
  }

  private void plan(Subdomain subdomain, SubdomainBox box) {
    if (left < 0) {
      return;
    }
    int[] points = new int[subdomain.dimensions()];
    int corners = 1 << subdomain.dimensions();
    double reach = findSeparations(subdomain, box, corners);
    double gap = hull.distanceToOrigin();
    int longestAxis = 0;
    double longest = 0;
    for (int axis = 0; axis < subdomain.dimensions(); axis++) {
      double length = longestStep(axis, corners);
      // The hats and the Jacobian are cubic on the subdomain, and two points integrate just that.
      points[axis] =
          Math.min(
              Orders.MOST_GAUSS_POINTS,
              Math.max(box.width(axis) > 0.2 ? 3 : 2, integrand.orders().gaussPoints(length, gap)));
      if (length > longest) {
        longest = length;
        longestAxis = axis;
      }
    }
    boolean unresolved = points[longestAxis] == Orders.MOST_GAUSS_POINTS;
    if (unresolved && box.width(longestAxis) > NARROWEST_BOX) {
      plan(subdomain, box.half(longestAxis, 0));
      plan(subdomain, box.half(longestAxis, 1));
      return;
    }
    int radial = integrand.orders().radialPoints(reach);
    long cost = unresolved || radial > Orders.MOST_GAUSS_POINTS ? UNRESOLVED : radial;
    for (int count : points) {
      cost *= count;
    }
    left -= cost;
    pieces.add(new Piece(subdomain, box, radial, points));
  }

  /** Fills in x − y at the corners of the box, and returns the longest. */
  private double findSeparations(Subdomain subdomain, SubdomainBox box, int corners) {
    double[] coordinates = subdomain.corners(box);
    hull.clear();
    double reach = 0;
    for (int corner = 0; corner < corners; corner++) {
      double x = pair.separation(coordinates, 4 * corner, 0);
      double y = pair.separation(coordinates, 4 * corner, 1);
      double z = pair.separation(coordinates, 4 * corner, 2);
      separations[3 * corner] = x;
      separations[3 * corner + 1] = y;
      separations[3 * corner + 2] = z;
      hull.add(x, y, z);
      reach = Math.max(reach, x * x + y * y + z * z);
    }
    return Math.sqrt(reach);
  }

  /** The longest that x − y changes along an edge of the box. */
  private double longestStep(int axis, int corners) {
    double longest = 0;
    for (int end = 1 << axis; end < corners; end = (end + 1) | 1 << axis) {
      int start = end - (1 << axis);
      double x = separations[3 * end] - separations[3 * start];
      double y = separations[3 * end + 1] - separations[3 * start + 1];
      double z = separations[3 * end + 2] - separations[3 * start + 2];
      longest = Math.max(longest, x * x + y * y + z * z);
    }
    return Math.sqrt(longest);
  }
}
