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
  public void squaredDistances(SourceLanes sources, double[] points, double[] squared) {
    for (int lane = 0; lane < sources.count; lane += LANES) {
      DoubleVector sourceX = fromArray(SPECIES, sources.x, lane);
      DoubleVector sourceY = fromArray(SPECIES, sources.y, lane);
      DoubleVector sourceZ = fromArray(SPECIES, sources.z, lane);
      for (int point = 0, at = lane; point < points.length; point += 3, at += sources.count) {
        DoubleVector x = broadcast(SPECIES, points[point]).sub(sourceX);
        DoubleVector y = broadcast(SPECIES, points[point + 1]).sub(sourceY);
        DoubleVector z = broadcast(SPECIES, points[point + 2]).sub(sourceZ);
        x.fma(x, y.fma(y, z.mul(z))).intoArray(squared, at);
      }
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
    DoubleVector alongX = broadcast(SPECIES, direction.x());
    DoubleVector alongY = broadcast(SPECIES, direction.y());
    DoubleVector alongZ = broadcast(SPECIES, direction.z());
    DoubleVector squareRe = broadcast(SPECIES, wavenumberSquared.getReal());
    DoubleVector squareIm = broadcast(SPECIES, wavenumberSquared.getImaginary());
    for (int lane = 0; lane < sources.count; lane += LANES) {
      DoubleVector sourceX = fromArray(SPECIES, sources.x, lane);
      DoubleVector sourceY = fromArray(SPECIES, sources.y, lane);
      DoubleVector sourceZ = fromArray(SPECIES, sources.z, lane);
      DoubleVector dipoleX = fromArray(SPECIES, sources.dipoleX, lane);
      DoubleVector dipoleY = fromArray(SPECIES, sources.dipoleY, lane);
      DoubleVector dipoleZ = fromArray(SPECIES, sources.dipoleZ, lane);
      DoubleVector monopole = fromArray(SPECIES, sources.monopole, lane);
      DoubleVector facing = dipoleX.fma(alongX, dipoleY.fma(alongY, dipoleZ.mul(alongZ)));
      for (int point = 0, at = lane; point < points.length; point += 3, at += sources.count) {
        DoubleVector x = broadcast(SPECIES, points[point]).sub(sourceX);
        DoubleVector y = broadcast(SPECIES, points[point + 1]).sub(sourceY);
        DoubleVector z = broadcast(SPECIES, points[point + 2]).sub(sourceZ);
        DoubleVector height = x.fma(alongX, y.fma(alongY, z.mul(alongZ)));
        DoubleVector lever = x.fma(dipoleX, y.fma(dipoleY, z.mul(dipoleZ)));
        DoubleVector both = height.mul(lever).div(x.fma(x, y.fma(y, z.mul(z))));
        DoubleVector ofSlope = both.fma(broadcast(SPECIES, 3.0), monopole.mul(height).sub(facing));
        DoubleVector gRe = fromArray(SPECIES, value.re(), at);
        DoubleVector gIm = fromArray(SPECIES, value.im(), at);
        DoubleVector slopeRe = fromArray(SPECIES, slope.re(), at);
        DoubleVector slopeIm = fromArray(SPECIES, slope.im(), at);
        monopole.mul(gRe).sub(lever.mul(slopeRe)).intoArray(value.re(), at);
        monopole.mul(gIm).sub(lever.mul(slopeIm)).intoArray(value.im(), at);
        ofSlope
            .fma(slopeRe, squareRe.mul(gRe).sub(squareIm.mul(gIm)).mul(both))
            .intoArray(slope.re(), at);
        ofSlope
            .fma(slopeIm, squareRe.fma(gIm, squareIm.mul(gRe)).mul(both))
            .intoArray(slope.im(), at);
      }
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
