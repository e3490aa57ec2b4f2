package org.sonobem.operators.galerkin;

/**
 * Radau's rule on the unit interval, without its point at zero. For a function that vanishes there,
 * it is exact to one degree more than Gauss's rule with as many points.
 */
final class RadialRule {
  private static final int NEWTON_STEPS = 12;

  private final double[] nodes;
  private final double[] weights;

  RadialRule(int size) {
    nodes = new double[size];
    weights = new double[size];
    for (int point = 0; point < size; point++) {
      double x = -Math.cos(2 * Math.PI * (point + 1) / (2 * size + 1));
      for (int step = 0; step < NEWTON_STEPS; step++) {
        // The points are the zeros of (Pₙ + Pₙ₊₁).
        double lower = legendre(size, x);
        double upper = legendre(size + 1, x);
        x -= (1 - x) / (size + 1) * (lower + upper) / (lower - upper);
      }
      nodes[point] = (1 + x) / 2;
      weights[point] = (1 - x) / 2 / Math.pow((size + 1) * legendre(size, x), 2);
    }
  }

  int size() {
    return nodes.length;
  }

  double node(int point) {
    return nodes[point];
  }

  double weight(int point) {
    return weights[point];
  }

  private static double legendre(int degree, double x) {
    double lower = 0;
    double value = 1;
    for (int n = 0; n < degree; n++) {
      double next = ((2 * n + 1) * x * value - n * lower) / (n + 1);
      lower = value;
      value = next;
    }
    return value;
  }
}
