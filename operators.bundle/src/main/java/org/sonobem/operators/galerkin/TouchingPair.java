package org.sonobem.operators.galerkin;

import org.sonobem.api.Vec3;

/** Integrates two triangles that share corners. Slivers get more points where they need them. */
final class TouchingPair {
  private static final double NARROWEST_BOX = 0x1p-16;

  private final Integrand integrand;
  private final PairSums pair;
  private final Hull hull = new Hull();
  private final double[] at = new double[3];
  private final double[] alpha = new double[3];
  private final double[] beta = new double[3];
  private final double[][] separations = new double[8][3];
  private final double[] origin = new double[3];
  private final int[] points = new int[3];

  TouchingPair(Integrand integrand, PairSums pair) {
    this.integrand = integrand;
    this.pair = pair;
  }

  /** Adds the integrals for triangles whose first {@code shared} corners are the same. */
  void add(Vec3[] test, Vec3[] trial, int shared, double[] sums) {
    pair.placeCorners(test, trial);
    for (int number = 0; number < Face.count(shared); number++) {
      addBox(new Face(shared, number), FaceBox.WHOLE, sums);
    }
  }

  private void addBox(Face face, FaceBox box, double[] sums) {
    int corners = 1 << face.dimensions();
    double reach = findSeparations(face, box, corners);
    double gap = hull.distanceToOrigin();
    int longestAxis = 0;
    double longest = 0;
    for (int axis = 0; axis < face.dimensions(); axis++) {
      double length = 0;
      for (int corner = 0; corner < corners; corner++) {
        length =
            Math.max(length, squaredDistance(separations[corner], separations[corner | 1 << axis]));
      }
      length = Math.sqrt(length);
      // The hats and the Jacobian are cubic on the face, and two points integrate just that.
      points[axis] =
          Math.min(
              Orders.MOST_GAUSS_POINTS,
              Math.max(box.width(axis) > 0.2 ? 3 : 2, integrand.orders().gaussPoints(length, gap)));
      if (length > longest) {
        longest = length;
        longestAxis = axis;
      }
    }
    if (points[longestAxis] == Orders.MOST_GAUSS_POINTS && box.width(longestAxis) > NARROWEST_BOX) {
      addBox(face, box.half(longestAxis, 0), sums);
      addBox(face, box.half(longestAxis, 1), sums);
    } else {
      pair.add(
          integrand.rules().touching(face, box, integrand.orders().radialPoints(reach), points),
          sums);
    }
  }

  /** Fills in x − y at the corners of the box, and returns the longest. */
  private double findSeparations(Face face, FaceBox box, int corners) {
    hull.clear();
    double reach = 0;
    for (int corner = 0; corner < corners; corner++) {
      for (int axis = 0; axis < face.dimensions(); axis++) {
        at[axis] = box.at(axis, corner >> axis & 1);
      }
      face.locate(at, alpha, beta);
      double[] separation = separations[corner];
      for (int axis = 0; axis < 3; axis++) {
        separation[axis] = pair.separation(alpha, beta, axis);
      }
      hull.add(separation[0], separation[1], separation[2]);
      reach = Math.max(reach, squaredDistance(separation, origin));
    }
    return Math.sqrt(reach);
  }

  private static double squaredDistance(double[] a, double[] b) {
    double x = a[0] - b[0];
    double y = a[1] - b[1];
    double z = a[2] - b[2];
    return x * x + y * y + z * z;
  }
}
