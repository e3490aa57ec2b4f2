package org.sonobem.operators.galerkin;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;

/** The loops for a JVM without the Vector API. */
final class ScalarSourceLoops implements SourceLoops {
  @Override
  public void squaredDistances(SourceLanes sources, double[] points, double[] squared) {
    for (int at = 0; at < points.length / 3 * sources.count; at++) {
      Vec3 z = separation(sources, at % sources.count, points, at / sources.count);
      squared[at] = z.dot(z);
    }
  }

  @Override
  public void fields(
      SourceLanes sources,
      double[] points,
      Vec3 direction,
      Complex wavenumberSquared,
      ComplexVector value,
      ComplexVector slope) {
    for (int at = 0; at < points.length / 3 * sources.count; at++) {
      int lane = at % sources.count;
      Vec3 z = separation(sources, lane, points, at / sources.count);
      Vec3 dipole = new Vec3(sources.dipoleX[lane], sources.dipoleY[lane], sources.dipoleZ[lane]);
      double both = z.dot(direction) * z.dot(dipole) / z.dot(z);
      double ofSlope = sources.monopole[lane] * z.dot(direction) - direction.dot(dipole) + 3 * both;
      double gRe = value.re()[at];
      double gIm = value.im()[at];
      value.re()[at] = sources.monopole[lane] * gRe - z.dot(dipole) * slope.re()[at];
      value.im()[at] = sources.monopole[lane] * gIm - z.dot(dipole) * slope.im()[at];
      slope.re()[at] =
          ofSlope * slope.re()[at]
              + both * (wavenumberSquared.getReal() * gRe - wavenumberSquared.getImaginary() * gIm);
      slope.im()[at] =
          ofSlope * slope.im()[at]
              + both * (wavenumberSquared.getReal() * gIm + wavenumberSquared.getImaginary() * gRe);
    }
  }

  @Override
  public void addSums(
      ComplexVector values, int lanes, double[] weights, ComplexVector rows, int[] offsets) {
    for (int i = 0; i < weights.length; i++) {
      for (int lane = 0; lane < lanes; lane++) {
        rows.re()[offsets[i % 3] + lane] += weights[i] * values.re()[i / 3 * lanes + lane];
        rows.im()[offsets[i % 3] + lane] += weights[i] * values.im()[i / 3 * lanes + lane];
      }
    }
  }

  private static Vec3 separation(SourceLanes sources, int lane, double[] points, int point) {
    return new Vec3(
        points[3 * point] - sources.x[lane],
        points[3 * point + 1] - sources.y[lane],
        points[3 * point + 2] - sources.z[lane]);
  }
}
