package org.sonobem.operators.galerkin;

import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.linalg.GaussRule;

/**
 * One part of the integral over two triangles that touch, in the coordinates of Sauter and Schwab,
 * Boundary Element Methods, Springer 2011, section 5.2.
 *
 * <p>The shared corners come first in both triangles. With α and β from the subdomain and ν
 * anywhere on what the triangles share, the points are ξα + (1 − ξ)ν and ξβ + (1 − ξ)ν. Their
 * difference is ξ times a vector that is never zero, so the Jacobian cancels the singularity; and
 * it does not depend on ν, so that integral is done exactly and leaves two, three or four
 * dimensions.
 *
 * @param shared the number of shared corners
 * @param number below twice that
 */
record Subdomain(int shared, int number) {
  /** Those for one shared corner, then for two, and for three. */
  static final List<Subdomain> ALL =
      IntStream.rangeClosed(1, 3)
          .boxed()
          .flatMap(
              shared -> IntStream.range(0, 2 * shared).mapToObj(it -> new Subdomain(shared, it)))
          .toList();

  private static final double[][] WHOLE_CORNERS =
      ALL.stream().map(it -> it.findCorners(SubdomainBox.WHOLE)).toArray(double[][]::new);

  /** The place in {@link #ALL} of the first one for so many shared corners. */
  static int first(int shared) {
    return shared * (shared - 1);
  }

  int index() {
    return first(shared) + number;
  }

  /** At each corner of a box, the last two barycentric coordinates of α and then of β. */
  double[] corners(SubdomainBox box) {
    return box.isWhole() ? WHOLE_CORNERS[index()] : findCorners(box);
  }

  private double[] findCorners(SubdomainBox box) {
    double[] corners = new double[4 << dimensions()];
    double[] at = new double[3];
    double[] alpha = new double[3];
    double[] beta = new double[3];
    for (int corner = 0; corner < 1 << dimensions(); corner++) {
      for (int axis = 0; axis < dimensions(); axis++) {
        at[axis] = box.at(axis, corner >> axis & 1);
      }
      locate(at, alpha, beta);
      System.arraycopy(alpha, 1, corners, 4 * corner, 2);
      System.arraycopy(beta, 1, corners, 4 * corner + 2, 2);
    }
    return corners;
  }

  /** The number of coordinates beside ξ. The points are multilinear in them. */
  int dimensions() {
    return 4 - shared;
  }

  /** Writes the barycentric α and β for coordinates in the unit cube; returns the Jacobian. */
  double locate(double[] at, double[] alpha, double[] beta) {
    double[] first = number % 2 == 0 ? alpha : beta;
    double[] second = number % 2 == 0 ? beta : alpha;
    double s = at[0];
    if (shared == 3) {
      int apex = number / 2;
      set(first, apex, 1, 0, 0);
      set(second, apex, 0, 1 - s, s);
      return 2;
    }
    double t = at[1];
    if (shared == 1) {
      set(first, 0, 0, 1 - s, s);
      set(second, 0, 1 - t, t * (1 - at[2]), t * at[2]);
      return 4 * t;
    }
    if (number < 2) {
      set(first, 0, 0, 1 - s, s);
      set(second, 0, 1 - t, 0, t);
      return 4;
    }
    set(first, 0, 1 - t, t * (1 - s), t * s);
    set(second, 0, 0, 0, 1);
    return 4 * t;
  }

  /** The rule for one box of this subdomain, with ξ from zero to one. */
  PairRule rule(SubdomainBox box, RadialRule radial, GaussRule[] angular) {
    int count = 1;
    for (GaussRule line : angular) {
      count *= line.size();
    }
    PairRule.Builder rule = new PairRule.Builder(count * radial.size());
    double[] at = new double[3];
    double[] alpha = new double[3];
    double[] beta = new double[3];
    double[] covariances =
        IntStream.range(0, 9).mapToDouble(hats -> covariance(hats / 3, hats % 3)).toArray();
    for (int point = 0; point < count; point++) {
      double weight = 1;
      int rest = point;
      for (int axis = 0; axis < angular.length; axis++) {
        int node = rest % angular[axis].size();
        rest /= angular[axis].size();
        at[axis] = box.at(axis, angular[axis].node(node));
        weight *= box.width(axis) * angular[axis].weight(node);
      }
      weight *= locate(at, alpha, beta);
      addRay(rule, radial, alpha, beta, weight, covariances);
    }
    return rule.build();
  }

  private void addRay(
      PairRule.Builder rule,
      RadialRule radial,
      double[] alpha,
      double[] beta,
      double weight,
      double[] covariances) {
    for (int node = 0; node < radial.size(); node++) {
      // The integrand vanishes at the singularity if one corner is shared, and else at the far end.
      double xi = shared == 1 ? radial.node(node) : 1 - radial.node(node);
      double rest = 1 - xi;
      double scale = weight * radial.weight(node);
      for (int power = 0; power < 3; power++) {
        scale *= power < dimensions() ? xi : rest;
      }
      double mean = rest / shared;
      for (int corner = 0; corner < 3; corner++) {
        rule.onTest[corner] = xi * alpha[corner] + (corner < shared ? mean : 0);
        rule.onTrial[corner] = xi * beta[corner] + (corner < shared ? mean : 0);
      }
      rule.add(scale, covariances, rest * rest);
    }
  }

  /** Of two coordinates of ν, uniform on the shared point, edge or triangle. */
  private double covariance(int a, int b) {
    if (a >= shared || b >= shared) {
      return 0;
    }
    return (a == b ? 2.0 : 1.0) / (shared * (shared + 1)) - 1.0 / (shared * shared);
  }

  private static void set(double[] point, int turn, double first, double second, double third) {
    point[turn] = first;
    point[(turn + 1) % 3] = second;
    point[(turn + 2) % 3] = third;
  }
}
