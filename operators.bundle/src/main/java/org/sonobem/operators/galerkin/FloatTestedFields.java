package org.sonobem.operators.galerkin;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.api.operator.PointSource;
import org.sonobem.operators.quadrature.TriangleRule;

/**
 * The {@link TestedFields} of some sources in single precision, with places counted from the
 * support's first triangle. It serves one call.
 */
final class FloatTestedFields {
  /** The rules for the levels from −1 on. */
  private static final TriangleRule[] RULES =
      Stream.concat(Stream.of(TriangleRule.ofDegree(2)), TestedFields.RULES.stream())
          .toArray(TriangleRule[]::new);

  private final FloatKernel kernel;
  private final Support support;
  private final Vec3 origin;
  private final double scale;
  private final double dipoleScale;
  private final int count;
  private final float[] sources;
  private final float[] terms = new float[6];
  private final int[] places = new int[3];
  private final float[] points = new float[3 * RULES[RULES.length - 1].size()];
  private final float[] weights = new float[points.length];

  /** One more vertex takes the corners outside the support's. */
  private final float[] rows;

  private float[] squared = {};
  private float[] levers = {};
  private float[] values = {};

  FloatTestedFields(
      FloatKernel kernel,
      Complex wavenumber,
      Support support,
      List<PointSource> all,
      double dipoleScale) {
    this.kernel = kernel;
    this.support = support;
    origin = support.panel(0).centre();
    scale = wavenumber.abs();
    this.dipoleScale = scale * dipoleScale;
    count = (all.size() + FloatKernel.GROUP - 1) & -FloatKernel.GROUP;
    sources = new float[7 * count];
    for (int lane = 0; lane < count; lane++) {
      PointSource source = all.get(Math.min(lane, all.size() - 1));
      for (int axis = 0; axis < 3; axis++) {
        sources[axis * count + lane] =
            (float) (scale * (source.position().get(axis) - origin.get(axis)));
        sources[(3 + axis) * count + lane] = (float) (scale * source.dipole().get(axis));
      }
      sources[6 * count + lane] = (float) source.monopole();
    }
    Complex square = wavenumber.multiply(wavenumber).divide(scale * scale);
    terms[4] = (float) square.getReal();
    terms[5] = (float) square.getImaginary();
    rows = new float[4 * count * (support.vertexCount() + 1)];
  }

  /** Adds one of the support's triangles, at a level of {@link Orders}, or −1 for three points. */
  void add(int index, int level) {
    TriangleRule rule = RULES[level + 1];
    int size = rule.size();
    if (squared.length < size * count) {
      squared = new float[size * count];
      levers = new float[size * count];
      values = new float[4 * size * count];
    }
    place(support.panel(index), rule);
    for (int corner = 0; corner < 3; corner++) {
      int position = support.position(index, corner);
      places[corner] = 4 * count * (position == Support.ABSENT ? support.vertexCount() : position);
    }
    FloatSourceLoops.separations(sources, count, points, size, squared, levers);
    kernel.evaluate(squared, size * count, values);
    FloatSourceLoops.fields(sources, count, size, terms, squared, levers, values);
    FloatSourceLoops.addSums(values, count, size, weights, rows, places);
  }

  /** The integrals of the field of one source, as {@link PointFields.Hats#test} returns them. */
  ComplexVector column(int source) {
    ComplexVector column = new ComplexVector(2 * support.vertexCount());
    double[] re = column.re();
    double[] im = column.im();
    double unit = 1 / scale;
    for (int i = 0, at = source; i < re.length; i++, at += 2 * count) {
      re[i] = unit * rows[at];
      im[i] = unit * rows[at + count];
    }
    return column;
  }

  private void place(Panel panel, TriangleRule rule) {
    Vec3[] corners = panel.corners();
    double height = 0;
    for (int axis = 0; axis < 3; axis++) {
      double a = scale * (corners[0].get(axis) - origin.get(axis));
      double b = scale * (corners[1].get(axis) - origin.get(axis));
      double c = scale * (corners[2].get(axis) - origin.get(axis));
      terms[axis] = (float) (dipoleScale * panel.normal().get(axis));
      height += a * terms[axis];
      for (int point = 0; point < rule.size(); point++) {
        points[3 * point + axis] = (float) rule.interpolate(point, a, b, c);
        weights[3 * point + axis] =
            (float)
                (scale * scale * panel.area() * rule.weight(point) * rule.barycentric(point, axis));
      }
    }
    terms[3] = (float) height;
  }
}
