package org.sonobem.operators.galerkin;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;

/** Evaluates the fields of some sources at a few points at a time. One thread uses it. */
final class SourceField {
  static final SourceLoops LOOPS = SourceLoops.fastest();

  private final Integrand integrand;
  private final Complex wavenumberSquared;
  private final SourceLanes sources;
  private double[] squared = {};
  private ComplexVector value = new ComplexVector(0);
  private ComplexVector derivative = new ComplexVector(0);

  SourceField(Integrand integrand, SourceLanes sources) {
    this.integrand = integrand;
    this.wavenumberSquared = integrand.wavenumberSquared();
    this.sources = sources;
  }

  /** Computes {@link #value} and {@link #derivative} at points given by x, y and z. */
  void evaluate(double[] points, Vec3 direction) {
    int count = points.length / 3;
    if (squared.length < count * sources.count) {
      squared = new double[count * sources.count];
      value = new ComplexVector(squared.length);
      derivative = new ComplexVector(squared.length);
    }
    LOOPS.squaredDistances(sources, points, squared);
    integrand.evaluate(squared, count * sources.count, value, derivative);
    LOOPS.fields(sources, points, direction, wavenumberSquared, value, derivative);
  }

  ComplexVector value() {
    return value;
  }

  ComplexVector derivative() {
    return derivative;
  }
}
