package org.sonobem.operators.galerkin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.operator.PointFields;
import org.sonobem.api.operator.PointSource;
import org.sonobem.operators.quadrature.TriangleRule;

/** Integrates the fields of point sources against the hats of one support. */
final class TestedFields implements PointFields.Hats {
  private static final List<TriangleRule> RULES =
      Arrays.stream(Orders.DEGREES).mapToObj(TriangleRule::ofDegree).toList();
  private static final int TRANSPOSED_ROWS = 32;

  private final Support support;
  private final Integrand integrand;

  TestedFields(Support support, Integrand integrand) {
    this.support = support;
    this.integrand = integrand;
  }

  @Override
  public List<ComplexVector> test(List<PointSource> sources, double dipoleScale) {
    SourceLanes lanes = new SourceLanes(sources);
    SourceField field = new SourceField(integrand, lanes);
    // One more pair of rows takes the corners outside the support's vertices.
    ComplexVector rows = new ComplexVector(2 * (support.vertexCount() + 1) * lanes.count);
    double[][] points =
        RULES.stream().map(rule -> new double[3 * rule.size()]).toArray(double[][]::new);
    double[][] weights =
        RULES.stream().map(rule -> new double[3 * rule.size()]).toArray(double[][]::new);
    int[] offsets = new int[3];
    Vec3 measuredAt = Vec3.ZERO;
    double measured = 0;
    for (int index = 0; index < support.size(); index++) {
      Panel panel = support.panel(index);
      double gap = measured - measuredAt.distanceTo(panel.centre()) - panel.radius();
      if (gap < integrand.orders().distantGap(panel.radius())) {
        measuredAt = panel.centre();
        measured = lanes.distanceTo(measuredAt);
        gap = measured - panel.radius();
      }
      int level = Math.min(integrand.orders().level(panel.radius(), gap), Orders.TOO_HIGH - 1);
      place(RULES.get(level), panel, points[level], weights[level]);
      field.evaluate(points[level], panel.normal().times(dipoleScale));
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
            weights[level],
            rows,
            offsets);
      }
    }
    return columns(rows, lanes.count, sources.size());
  }

  private static void place(TriangleRule rule, Panel panel, double[] points, double[] weights) {
    for (int point = 0; point < rule.size(); point++) {
      double first = rule.barycentric(point, 0);
      double second = rule.barycentric(point, 1);
      double third = rule.barycentric(point, 2);
      double weight = rule.weight(point) * panel.area();
      Strip.put(points, 3 * point, 1, panel.at(first, second, third));
      weights[3 * point] = weight * first;
      weights[3 * point + 1] = weight * second;
      weights[3 * point + 2] = weight * third;
    }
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
