package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.InnerIntegrals.CORNER;
import static org.sonobem.operators.galerkin.InnerIntegrals.EDGE;
import static org.sonobem.operators.galerkin.InnerIntegrals.MOMENT;
import static org.sonobem.operators.galerkin.InnerIntegrals.RISE;
import static org.sonobem.operators.galerkin.InnerIntegrals.SINGLE;
import static org.sonobem.operators.galerkin.PairLoops.SUMS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonobem.api.Vec3;

/**
 * Integrates two triangles, apart or touching, whose gap, width or depth of penetration is tiny
 * beside their size, at a cost that does not grow with that ratio. The wider one's potentials are
 * reduced to its edges, and an {@link OuterRule} integrates them over the narrower.
 */
final class ThinPair {
  private final Integrand integrand;
  private final OuterRule rule;
  private final Optional<InnerIntegrals> polar;

  /** By the binary exponent of the squared distance up to which they hold. */
  private final Map<Integer, Optional<InnerIntegrals>> fits = new HashMap<>();

  private final double[][] integrals = new double[2][InnerIntegrals.SIZE];

  /** As {@link PairSums} has them, with the narrower triangle as the test triangle. */
  private final double[] own = new double[PairSums.SIZE];

  ThinPair(Integrand integrand) {
    this.integrand = integrand;
    rule = new OuterRule(integrand);
    polar =
        integrand.kernel().solvesHelmholtz()
            ? Optional.of(new PolarIntegrals(integrand))
            : Optional.empty();
  }

  /** Adds the integrals, unless the kernel is of an unknown kind and varies too fast to fit. */
  boolean add(Panel test, Panel trial, double[] sums) {
    Optional<InnerIntegrals> inner = inner(test, trial);
    if (inner.isEmpty()) {
      return false;
    }
    boolean swapped = test.area() / test.radius() > trial.area() / trial.radius();
    Panel narrow = swapped ? trial : test;
    TriangleFrame frame = new TriangleFrame((swapped ? test : trial).corners());
    boolean same = test.index() == trial.index();
    boolean coincide = Stream.of(test.corners()).allMatch(corner -> trial.cornerAt(corner) >= 0);
    Vec3[] corners = new Vec3[3];
    for (int corner = 0; corner < 3; corner++) {
      Vec3 at = frame.position(narrow.corners()[corner]);
      // The double layer jumps at the plane, so rounding must not lift a triangle off itself.
      corners[corner] = coincide ? new Vec3(at.x(), at.y(), 0) : at;
    }
    Arrays.fill(own, 0);
    rule.visit(corners, frame, new Hats(frame, inner.get(), frame.direction(narrow.normal())));
    double share = (same ? 0.5 : 1) / frame.area;
    for (int i = 0; i < own.length; i++) {
      int operator = i / SUMS;
      int transposed = (3 - operator) % 3 * SUMS + i % SUMS / 9 * 9 + i % 3 * 3 + i % 9 / 3;
      sums[swapped ? transposed : i] += share * own[i];
      sums[transposed] += same ? share * own[i] : 0;
    }
    return true;
  }

  private Optional<InnerIntegrals> inner(Panel test, Panel trial) {
    double reach = 0;
    for (Vec3 x : test.corners()) {
      for (Vec3 y : trial.corners()) {
        reach = Math.max(reach, x.distanceTo(y));
      }
    }
    return fits.computeIfAbsent(
        Math.getExponent(reach * reach) + 1,
        exponent -> PowerIntegrals.fit(integrand, Math.pow(2, exponent / 2.0)).or(() -> polar));
  }

  /** Turns the inner integrals at each point into those of the hats, and sums them. */
  private final class Hats implements OuterRule.Points {
    private final TriangleFrame frame;
    private final InnerIntegrals inner;

    /** The narrow triangle's normal: along the wide one's, and along each edge's. */
    private final double facing;

    private final double[] leaning = new double[3];

    /** Hat b's gradient along the normal of edge e, at 3b + e; and along the narrow's normal. */
    private final double[] slopes = new double[9];

    private final double[] tilts = new double[3];
    private final double[] steepness = new double[3];
    private final double[] reciprocals = new double[3];
    private final double[] single = new double[3];
    private final double[] rise = new double[3];
    private final double[] adjoint = new double[3];

    Hats(TriangleFrame frame, InnerIntegrals inner, Vec3 normal) {
      this.frame = frame;
      this.inner = inner;
      facing = normal.z();
      for (int edge = 0; edge < 3; edge++) {
        leaning[edge] = normal.x() * frame.edgeY[edge] - normal.y() * frame.edgeX[edge];
        reciprocals[edge] = 1 / frame.length[edge];
      }
      for (int hat = 0; hat < 3; hat++) {
        int opposite = (hat + 1) % 3;
        steepness[hat] = frame.length[opposite] / (2 * frame.area);
        tilts[hat] = -steepness[hat] * leaning[opposite];
        for (int edge = 0; edge < 3; edge++) {
          slopes[3 * hat + edge] =
              -steepness[hat]
                  * (frame.edgeX[opposite] * frame.edgeX[edge]
                      + frame.edgeY[opposite] * frame.edgeY[edge]);
        }
      }
    }

    @Override
    public void add(double[] hats, double weight) {
      inner.integrate(frame, integrals[0], integrals[1]);
      for (int part = 0; part < 2; part++) {
        weigh(integrals[part]);
        for (int a = 0; a < 3; a++) {
          double share = weight * hats[a];
          for (int b = 0; b < 3; b++) {
            int at = 9 * part + 3 * a + b;
            own[at] += share * single[b];
            own[SUMS + at] -= share * rise[b];
            own[2 * SUMS + at] += share * adjoint[b];
          }
        }
      }
    }

    private void weigh(double[] of) {
      // On a needle the hats' terms cancel. Their sum, which D magnifies, is known without them.
      single[2] = of[SINGLE];
      rise[2] = of[RISE];
      for (int hat = 0; hat < 2; hat++) {
        double atFoot = steepness[hat] * frame.inside[hat + 1];
        single[hat] = atFoot * of[SINGLE] + flux(hat, of, MOMENT);
        rise[hat] = atFoot * of[RISE] + frame.height * flux(hat, of, EDGE);
        single[2] -= single[hat];
        rise[2] -= rise[hat];
      }
      for (int hat = 0; hat < 3; hat++) {
        adjoint[hat] = facing * rise[hat] + tilts[hat] * of[SINGLE];
      }
      for (int edge = 0; edge < 3; edge++) {
        int next = edge == 2 ? 0 : edge + 1;
        double atEnd =
            (of[CORNER + next] - of[CORNER + edge] - frame.start[edge] * of[EDGE + edge])
                * reciprocals[edge];
        adjoint[next] -= leaning[edge] * atEnd;
        adjoint[edge] -= leaning[edge] * (of[EDGE + edge] - atEnd);
      }
    }

    private double flux(int hat, double[] of, int first) {
      return slopes[3 * hat] * of[first]
          + slopes[3 * hat + 1] * of[first + 1]
          + slopes[3 * hat + 2] * of[first + 2];
    }
  }
}
