package org.sonobem.operators.galerkin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.api.operator.PointFields;
import org.sonobem.api.operator.PointSource;
import org.sonobem.operators.quadrature.TriangleRule;

/**
 * Integrates the fields of point sources against the hats of one support.
 *
 * @param floatReach up to this distance, single precision keeps the phase well enough
 */
record TestedFields(
    Support support, Integrand integrand, double floatReach, Runnable checkCancelled)
    implements PointFields.Hats {
  static final List<TriangleRule> RULES =
      Arrays.stream(Orders.DEGREES).mapToObj(TriangleRule::ofDegree).toList();
  private static final int TRANSPOSED_ROWS = 32;
  private static final int PANELS_BETWEEN_CHECKS = 256;

  @Override
  public List<ComplexVector> test(List<PointSource> sources, double dipoleScale) {
    SourceLanes lanes = new SourceLanes(sources);
    Optional<FloatKernel> floats = integrand.floats().filter(it -> isWithinReach(sources));
    if (floats.isEmpty()) {
      return inDoubles(lanes, sources.size(), dipoleScale);
    }
    FloatTestedFields fields =
        new FloatTestedFields(floats.get(), integrand.wavenumber(), support, sources, dipoleScale);
    forEachPanel(lanes, fields::add);
    return IntStream.range(0, sources.size()).mapToObj(fields::column).toList();
  }

  private interface PanelAction {
    /** The level is one of {@link Orders}, or −1 if three points will do. */
    void add(int index, int level);
  }

  private void forEachPanel(SourceLanes lanes, PanelAction action) {
    Orders orders = integrand.orders();
    Vec3 measuredAt = Vec3.ZERO;
    double measured = 0;
    for (int index = 0; index < support.size(); index++) {
      if (index % PANELS_BETWEEN_CHECKS == 0) {
        checkCancelled.run();
      }
      Panel panel = support.panel(index);
      double forThree = orders.threePointGap(panel.radius());
      double gap = measured - measuredAt.distanceTo(panel.centre()) - panel.radius();
      if (gap < (Double.isFinite(forThree) ? forThree : orders.distantGap(panel.radius()))) {
        measuredAt = panel.centre();
        measured = lanes.distanceTo(measuredAt);
        gap = measured - panel.radius();
      }
      action.add(
          index,
          gap >= forThree ? -1 : Math.min(orders.level(panel.radius(), gap), Orders.TOO_HIGH - 1));
    }
  }

  private boolean isWithinReach(List<PointSource> sources) {
    if (support.size() == 0 || sources.isEmpty()) {
      return false;
    }
    Vec3 origin = support.panel(0).centre();
    double farthest = origin.distanceTo(support.panel(support.size() - 1).centre());
    for (PointSource source : sources) {
      farthest = Math.max(farthest, source.position().distanceTo(origin));
    }
    return farthest <= floatReach;
  }

  private List<ComplexVector> inDoubles(SourceLanes lanes, int count, double dipoleScale) {
    SourceField field = new SourceField(integrand, lanes);
    // One more pair of rows takes the corners outside the support's vertices.
    ComplexVector rows = new ComplexVector(2 * (support.vertexCount() + 1) * lanes.count);
    int[] offsets = new int[3];
    forEachPanel(
        lanes,
        (index, level) -> {
          Panel panel = support.panel(index);
          TriangleRule rule = RULES.get(Math.max(0, level));
          double[] weights = weights(rule, panel);
          field.evaluate(points(rule, panel), panel.normal().times(dipoleScale));
          for (int pole = 0; pole < 2; pole++) {
            for (int corner = 0; corner < 3; corner++) {
              int position = support.position(index, corner);
              offsets[corner] =
                  (2 * (position == Support.ABSENT ? support.vertexCount() : position) + pole)
                      * lanes.count;
            }
            SourceField.LOOPS.addSums(
                pole == 0 ? field.value() : field.derivative(),
                lanes.count,
                weights,
                rows,
                offsets);
          }
        });
    return columns(rows, lanes.count, count);
  }

  private static double[] weights(TriangleRule rule, Panel panel) {
    double[] weights = new double[3 * rule.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = panel.area() * rule.weight(i / 3) * rule.barycentric(i / 3, i % 3);
    }
    return weights;
  }

  private static double[] points(TriangleRule rule, Panel panel) {
    double[] points = new double[3 * rule.size()];
    for (int i = 0; i < points.length; i++) {
      for (int corner = 0; corner < 3; corner++) {
        points[i] += rule.barycentric(i / 3, corner) * panel.corners()[corner].get(i % 3);
      }
    }
    return points;
  }

  private List<ComplexVector> columns(ComplexVector rows, int width, int count) {
    int length = 2 * support.vertexCount();
    List<ComplexVector> columns =
        Stream.generate(() -> new ComplexVector(length)).limit(count).toList();
    for (int first = 0; first < length; first += TRANSPOSED_ROWS) {
      int end = Math.min(length, first + TRANSPOSED_ROWS);
      for (int column = 0; column < count; column++) {
        double[] re = columns.get(column).re();
        double[] im = columns.get(column).im();
        for (int row = first; row < end; row++) {
          re[row] = rows.re()[row * width + column];
          im[row] = rows.im()[row * width + column];
        }
      }
    }
    return columns;
  }
}
