package org.sonobem.operators.source;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;

/** Arithmetic on the arrays of {@link IncidentField#evaluate}. */
final class Batches {
  private Batches() {}

  static Vec3 point(double[] points, int index) {
    return new Vec3(points[3 * index], points[3 * index + 1], points[3 * index + 2]);
  }

  static void scale(ComplexVector vector, Complex factor) {
    double[] re = vector.re();
    double[] im = vector.im();
    for (int i = 0; i < re.length; i++) {
      double real = re[i] * factor.getReal() - im[i] * factor.getImaginary();
      im[i] = re[i] * factor.getImaginary() + im[i] * factor.getReal();
      re[i] = real;
    }
  }

  /** Adds (re + i im) times a vector to the gradient at a point. */
  static void addAlong(ComplexVector gradient, int point, Vec3 vector, double re, double im) {
    for (int axis = 0; axis < 3; axis++) {
      gradient.re()[3 * point + axis] += re * vector.get(axis);
      gradient.im()[3 * point + axis] += im * vector.get(axis);
    }
  }

  /** Adds a multiple of one vector to another. */
  static void addMultiple(ComplexVector sum, Complex factor, ComplexVector term) {
    for (int i = 0; i < sum.size(); i++) {
      sum.re()[i] += term.re()[i] * factor.getReal() - term.im()[i] * factor.getImaginary();
      sum.im()[i] += term.re()[i] * factor.getImaginary() + term.im()[i] * factor.getReal();
    }
  }
}
