package org.sonobem.api.field;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;

/** Fields that sound together. */
record FieldSum(List<IncidentField> parts) implements IncidentField {
  @Override
  public void evaluate(double[] points, ComplexVector pressure, @Nullable ComplexVector gradient) {
    ComplexVector partPressure = new ComplexVector(points.length / 3);
    ComplexVector partGradient = new ComplexVector(gradient == null ? 0 : points.length);
    pressure.clear();
    if (gradient != null) {
      gradient.clear();
    }
    for (IncidentField part : parts) {
      part.evaluate(points, partPressure, gradient == null ? null : partGradient);
      add(partPressure, pressure);
      if (gradient != null) {
        add(partGradient, gradient);
      }
    }
  }

  @Override
  public double clearance(Vec3 point) {
    double least = Double.POSITIVE_INFINITY;
    for (IncidentField part : parts) {
      least = Math.min(least, part.clearance(point));
    }
    return least;
  }

  private static void add(ComplexVector term, ComplexVector sum) {
    for (int i = 0; i < term.size(); i++) {
      sum.re()[i] += term.re()[i];
      sum.im()[i] += term.im()[i];
    }
  }
}
