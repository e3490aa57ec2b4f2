package org.sonobem.operators.galerkin;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.operator.Quadrature;

/**
 * Chooses quadrature orders from the distance to the singularity and from the size in wavelengths.
 * The models are the usual ones for polynomial approximation; their factors were fitted to errors
 * measured against the finest rules.
 */
final class Orders {
  /** The degrees of the triangle rules in use. The first serves every distant pair. */
  static final int[] DEGREES = {4, 5, 7, 8, 10, 12, 14};

  /** A triangle that needs this level must be cut instead. */
  static final int TOO_HIGH = DEGREES.length;

  static final int MOST_GAUSS_POINTS = 12;

  private static final double NEARNESS_FACTOR = 0.1;
  private static final double WAVE_FACTOR = 0.05;

  /** The error of three points grows with the fourth power of k times the radius. */
  private static final double LEAST_FOR_THREE = 4e-4;

  /** Up to this product, it is about 1e-3 in the near blocks. */
  private static final double THREE_POINT_PHASE = 0.9;

  /** If the mean triangle is within that, the few larger ones may be this much beyond it. */
  private static final double ODD_ONES = 1.25;

  /** Up to this one, and from this gap in radii on, it changes a far field by under 5e-5. */
  private static final double STANDARD_PHASE = 0.38;

  private static final double STANDARD_GAP = 3;

  private final double[] leastGapInRadii = new double[TOO_HIGH];
  private final double[] largestRadius = new double[TOO_HIGH];
  private final double[] leastGapInHalfLengths = new double[MOST_GAUSS_POINTS + 1];
  private final double[] longestInterval = new double[MOST_GAUSS_POINTS + 1];
  private final double tolerance;
  private final double range;

  private final Complex wavenumber;

  /** Of a triangle that three points can serve; zero if they serve none. */
  private final double largestForThree;

  private final double leastGapForThree;
  private final double largestForRest;

  Orders(Quadrature quadrature, Complex wavenumber) {
    this(tolerance(quadrature), wavenumber, 0, 0);
  }

  private Orders(double tolerance, Complex wavenumber, double phaseForThree, double gapForThree) {
    this.tolerance = tolerance;
    this.wavenumber = wavenumber;
    largestForThree = phaseForThree / wavenumber.abs();
    leastGapForThree = gapForThree;
    largestForRest = THREE_POINT_PHASE / wavenumber.abs();
    range = (5 - Math.log(tolerance)) / Math.max(0, wavenumber.getImaginary());
    double k = wavenumber.abs();
    for (int level = 0; level < TOO_HIGH; level++) {
      double ellipse = Math.pow(NEARNESS_FACTOR / tolerance, 1.0 / DEGREES[level]);
      leastGapInRadii[level] = (ellipse + 1 / ellipse) / 2 - 1;
      largestRadius[level] = largestPhase(DEGREES[level], tolerance) / k;
    }
    for (int points = 2; points <= MOST_GAUSS_POINTS; points++) {
      double ellipse = Math.pow(1 / tolerance, 0.5 / points);
      leastGapInHalfLengths[points] = (ellipse - 1 / ellipse) / 2;
      longestInterval[points] = 2 * largestPhase(2 * points - 2, tolerance) / k;
    }
  }

  /** For a kernel that does not oscillate. */
  static Orders withoutWaves(double tolerance) {
    return new Orders(tolerance, Complex.ofCartesian(Double.MIN_NORMAL, 0), 0, 0);
  }

  /**
   * With fewer points, if the matrix may have so large an error that they would be wasted.
   *
   * @param meanRadius of the triangles, as {@link Panels#meanRadius} weighs them
   */
  Orders within(double matrixTolerance, double meanRadius) {
    if (matrixTolerance < LEAST_FOR_THREE) {
      return this;
    }
    double phase = Math.min(1, THREE_POINT_PHASE * Math.pow(matrixTolerance / 1e-3, 0.25));
    if (wavenumber.abs() * meanRadius <= phase) {
      phase *= ODD_ONES;
    }
    return tolerance == tolerance(Quadrature.COARSE)
        ? new Orders(tolerance, wavenumber, phase, leastGapInRadii[0])
        : new Orders(LEAST_FOR_THREE, wavenumber, STANDARD_PHASE, STANDARD_GAP);
  }

  /** The relative error that an entry between close triangles may have. */
  private static double tolerance(Quadrature quadrature) {
    return switch (quadrature) {
      case COARSE -> 2e-3;
      case STANDARD -> 1e-4;
      case FINE -> 2e-6;
      case FINEST -> 2e-8;
    };
  }

  double tolerance() {
    return tolerance;
  }

  /**
   * The distance beyond which attenuation leaves nothing that counts; infinite if there is none.
   */
  double range() {
    return range;
  }

  /** The index in {@link #DEGREES} for a triangle at this gap from the other, or too high. */
  int level(double radius, double gap) {
    int level = 0;
    while (level < TOO_HIGH
        && (gap < leastGapInRadii[level] * radius || radius > largestRadius[level])) {
      level++;
    }
    return level;
  }

  /** Whether the first level follows the wave across a triangle. */
  boolean isShort(double radius) {
    return radius <= largestRadius[0];
  }

  /** The gap from which the first level serves a triangle; infinite if it never does. */
  double distantGap(double radius) {
    return isShort(radius) ? leastGapInRadii[0] * radius : range;
  }

  /** The gap from which three points serve a triangle; infinite if they never do. */
  double threePointGap(double radius) {
    return radius <= largestForThree ? leastGapForThree * radius : Double.POSITIVE_INFINITY;
  }

  /** Whether three points also serve the rest of the kernel near a triangle, where r³ is left. */
  boolean hasSmoothRest(double radius) {
    return radius <= largestForRest;
  }

  /** The Gauss points for an interval at this gap from the singularity; maybe more than most. */
  int gaussPoints(double length, double gap) {
    int points = 2;
    while (points <= MOST_GAUSS_POINTS
        && (2 * gap < leastGapInHalfLengths[points] * length || length > longestInterval[points])) {
      points++;
    }
    return points;
  }

  /** The Gauss points along a ray from the singularity, where the hats add degree four. */
  int radialPoints(double length) {
    return gaussPoints(length, Double.POSITIVE_INFINITY) + 1;
  }

  /** The half-width, in radians, over which a wave's term of this degree stays tolerable. */
  private static double largestPhase(int degree, double tolerance) {
    double factorial = 1;
    for (int factor = 2; factor <= degree; factor++) {
      factorial *= factor;
    }
    return 2 * Math.pow(tolerance * factorial / WAVE_FACTOR, 1.0 / degree);
  }
}
