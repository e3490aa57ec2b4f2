package org.sonobem.operators.galerkin;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.sonobem.operators.galerkin.Lanes.LANES;
import static org.sonobem.operators.galerkin.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;

/** The loops on the Vector API, with one source in each lane. */
final class VectorSourceLoops implements SourceLoops {
  @Override
  public void squaredDistances(SourceLanes sources, double[] points, int point, double[] squared) {
    DoubleVector pointX = broadcast(SPECIES, points[3 * point]);
    DoubleVector pointY = broadcast(SPECIES, points[3 * point + 1]);
    DoubleVector pointZ = broadcast(SPECIES, points[3 * point + 2]);
    int start = point * sources.count;
    for (int lane = 0; lane < sources.count; lane += LANES) {
      DoubleVector x = pointX.sub(fromArray(SPECIES, sources.x, lane));
      DoubleVector y = pointY.sub(fromArray(SPECIES, sources.y, lane));
      DoubleVector z = pointZ.sub(fromArray(SPECIES, sources.z, lane));
      x.fma(x, y.fma(y, z.mul(z))).intoArray(squared, start + lane);
    }
  }

  @Override
  public void fields(
      SourceLanes sources,
      double[] points,
      int point,
      Vec3 direction,
      Complex wavenumberSquared,
      ComplexVector value,
      ComplexVector slope) {
    DoubleVector pointX = broadcast(SPECIES, points[3 * point]);
    DoubleVector pointY = broadcast(SPECIES, points[3 * point + 1]);
    DoubleVector pointZ = broadcast(SPECIES, points[3 * point + 2]);
    DoubleVector alongX = broadcast(SPECIES, direction.x());
    DoubleVector alongY = broadcast(SPECIES, direction.y());
    DoubleVector alongZ = broadcast(SPECIES, direction.z());
    DoubleVector squareRe = broadcast(SPECIES, wavenumberSquared.getReal());
    DoubleVector squareIm = broadcast(SPECIES, wavenumberSquared.getImaginary());
    int start = point * sources.count;
    for (int lane = 0; lane < sources.count; lane += LANES) {
      DoubleVector x = pointX.sub(fromArray(SPECIES, sources.x, lane));
      DoubleVector y = pointY.sub(fromArray(SPECIES, sources.y, lane));
      DoubleVector z = pointZ.sub(fromArray(SPECIES, sources.z, lane));
      DoubleVector dipoleX = fromArray(SPECIES, sources.dipoleX, lane);
      DoubleVector dipoleY = fromArray(SPECIES, sources.dipoleY, lane);
      DoubleVector dipoleZ = fromArray(SPECIES, sources.dipoleZ, lane);
      DoubleVector monopole = fromArray(SPECIES, sources.monopole, lane);
      DoubleVector height = x.fma(alongX, y.fma(alongY, z.mul(alongZ)));
      DoubleVector lever = x.fma(dipoleX, y.fma(dipoleY, z.mul(dipoleZ)));
      DoubleVector facing = dipoleX.fma(alongX, dipoleY.fma(alongY, dipoleZ.mul(alongZ)));
      DoubleVector both = height.mul(lever).div(x.fma(x, y.fma(y, z.mul(z))));
      DoubleVector ofSlope = both.fma(broadcast(SPECIES, 3.0), monopole.mul(height).sub(facing));
      DoubleVector gRe = fromArray(SPECIES, value.re(), start + lane);
      DoubleVector gIm = fromArray(SPECIES, value.im(), start + lane);
      DoubleVector slopeRe = fromArray(SPECIES, slope.re(), start + lane);
      DoubleVector slopeIm = fromArray(SPECIES, slope.im(), start + lane);
      monopole.mul(gRe).sub(lever.mul(slopeRe)).intoArray(value.re(), start + lane);
      monopole.mul(gIm).sub(lever.mul(slopeIm)).intoArray(value.im(), start + lane);
      ofSlope
          .fma(slopeRe, squareRe.mul(gRe).sub(squareIm.mul(gIm)).mul(both))
          .intoArray(slope.re(), start + lane);
      ofSlope
          .fma(slopeIm, squareRe.fma(gIm, squareIm.mul(gRe)).mul(both))
          .intoArray(slope.im(), start + lane);
    }
  }

  @Override
  public void addSums(
      ComplexVector values, int lanes, double[] weights, ComplexVector rows, int[] offsets) {
    double[] rowsRe = rows.re();
    double[] rowsIm = rows.im();
    int first = offsets[0];
    int second = offsets[1];
    int third = offsets[2];
    for (int lane = 0; lane < lanes; lane += LANES) {
      DoubleVector firstRe = fromArray(SPECIES, rowsRe, first + lane);
      DoubleVector firstIm = fromArray(SPECIES, rowsIm, first + lane);
      DoubleVector secondRe = fromArray(SPECIES, rowsRe, second + lane);
      DoubleVector secondIm = fromArray(SPECIES, rowsIm, second + lane);
      DoubleVector thirdRe = fromArray(SPECIES, rowsRe, third + lane);
      DoubleVector thirdIm = fromArray(SPECIES, rowsIm, third + lane);
      int at = lane;
      for (int i = 0; i < weights.length; i += 3) {
        DoubleVector re = fromArray(SPECIES, values.re(), at);
        DoubleVector im = fromArray(SPECIES, values.im(), at);
        DoubleVector weight = broadcast(SPECIES, weights[i]);
        firstRe = weight.fma(re, firstRe);
        firstIm = weight.fma(im, firstIm);
        weight = broadcast(SPECIES, weights[i + 1]);
        secondRe = weight.fma(re, secondRe);
        secondIm = weight.fma(im, secondIm);
        weight = broadcast(SPECIES, weights[i + 2]);
        thirdRe = weight.fma(re, thirdRe);
        thirdIm = weight.fma(im, thirdIm);
        at += lanes;
      }
      firstRe.intoArray(rowsRe, first + lane);
      firstIm.intoArray(rowsIm, first + lane);
      secondRe.intoArray(rowsRe, second + lane);
      secondIm.intoArray(rowsIm, second + lane);
      thirdRe.intoArray(rowsRe, third + lane);
      thirdIm.intoArray(rowsIm, third + lane);
    }
  }
}
