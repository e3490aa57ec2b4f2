package org.sonobem.operators.galerkin;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sonobem.operators.galerkin.FloatLanes.EXACT;
import static org.sonobem.operators.galerkin.FloatLanes.LANES;
import static org.sonobem.operators.galerkin.FloatLanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * The {@link SourceLoops} in single precision, for the points of one flat triangle. The sources
 * stand in seven runs of {@code count}: the position, the dipole and the monopole.
 */
final class FloatSourceLoops {
  private FloatSourceLoops() {}

  /** Writes the squared distances, and z·d for each source's dipole d. */
  static void separations(
      float[] sources, int count, float[] points, int size, float[] squared, float[] levers) {
    for (int lane = 0; lane < count; lane += LANES) {
      FloatVector sourceX = fromArray(SPECIES, sources, lane);
      FloatVector sourceY = fromArray(SPECIES, sources, count + lane);
      FloatVector sourceZ = fromArray(SPECIES, sources, 2 * count + lane);
      FloatVector dipoleX = fromArray(SPECIES, sources, 3 * count + lane);
      FloatVector dipoleY = fromArray(SPECIES, sources, 4 * count + lane);
      FloatVector dipoleZ = fromArray(SPECIES, sources, 5 * count + lane);
      for (int point = 0, at = lane; point < 3 * size; point += 3, at += count) {
        FloatVector x = broadcast(SPECIES, points[point]).sub(sourceX);
        FloatVector y = broadcast(SPECIES, points[point + 1]).sub(sourceY);
        FloatVector z = broadcast(SPECIES, points[point + 2]).sub(sourceZ);
        x.fma(x, y.fma(y, z.mul(z))).intoArray(squared, at);
        x.fma(dipoleX, y.fma(dipoleY, z.mul(dipoleZ))).intoArray(levers, at);
      }
    }
  }

  /**
   * Replaces G and F by the sources' fields and their derivatives along a normal.
   *
   * @param terms the normal times a length, its product with a point of the triangle, and k²
   */
  static void fields(
      float[] sources,
      int count,
      int size,
      float[] terms,
      float[] squared,
      float[] levers,
      float[] values) {
    FloatVector alongX = broadcast(SPECIES, terms[0]);
    FloatVector alongY = broadcast(SPECIES, terms[1]);
    FloatVector alongZ = broadcast(SPECIES, terms[2]);
    FloatVector squareRe = broadcast(SPECIES, terms[4]);
    FloatVector squareIm = broadcast(SPECIES, terms[5]);
    int run = size * count;
    for (int lane = 0; lane < count; lane += LANES) {
      FloatVector height =
          broadcast(SPECIES, terms[3])
              .sub(
                  fromArray(SPECIES, sources, lane)
                      .fma(
                          alongX,
                          fromArray(SPECIES, sources, count + lane)
                              .fma(
                                  alongY,
                                  fromArray(SPECIES, sources, 2 * count + lane).mul(alongZ))));
      FloatVector monopole = fromArray(SPECIES, sources, 6 * count + lane);
      FloatVector direct =
          monopole
              .mul(height)
              .sub(
                  fromArray(SPECIES, sources, 3 * count + lane)
                      .fma(
                          alongX,
                          fromArray(SPECIES, sources, 4 * count + lane)
                              .fma(
                                  alongY,
                                  fromArray(SPECIES, sources, 5 * count + lane).mul(alongZ))));
      for (int at = lane; at < run; at += count) {
        FloatVector lever = fromArray(SPECIES, levers, at);
        FloatVector both = height.mul(lever).div(fromArray(SPECIES, squared, at));
        FloatVector ofSlope = both.fma(broadcast(SPECIES, 3f), direct);
        FloatVector gRe = fromArray(SPECIES, values, at);
        FloatVector gIm = fromArray(SPECIES, values, run + at);
        FloatVector slopeRe = fromArray(SPECIES, values, 2 * run + at);
        FloatVector slopeIm = fromArray(SPECIES, values, 3 * run + at);
        monopole.mul(gRe).sub(lever.mul(slopeRe)).intoArray(values, at);
        monopole.mul(gIm).sub(lever.mul(slopeIm)).intoArray(values, run + at);
        ofSlope
            .fma(slopeRe, squareRe.mul(gRe).sub(squareIm.mul(gIm)).mul(both))
            .intoArray(values, 2 * run + at);
        ofSlope
            .fma(slopeIm, squareRe.fma(gIm, squareIm.mul(gRe)).mul(both))
            .intoArray(values, 3 * run + at);
      }
    }
  }

  /**
   * Sums the four runs of values against three hats, and adds the sums to the rows at three places.
   *
   * @param weights three for each point
   */
  static void addSums(
      float[] values, int count, int size, float[] weights, float[] rows, int[] places) {
    for (int part = 0; part < 4; part++) {
      for (int lane = 0; lane < count; lane += LANES) {
        int to = part * count + lane;
        FloatVector first = fromArray(SPECIES, rows, places[0] + to);
        FloatVector second = fromArray(SPECIES, rows, places[1] + to);
        FloatVector third = fromArray(SPECIES, rows, places[2] + to);
        for (int i = 0, at = part * size * count + lane; i < 3 * size; i += 3, at += count) {
          FloatVector value = fromArray(SPECIES, values, at);
          first = value.fma(broadcast(SPECIES, weights[i]), first);
          second = value.fma(broadcast(SPECIES, weights[i + 1]), second);
          third = value.fma(broadcast(SPECIES, weights[i + 2]), third);
        }
        EXACT.cast(first).intoArray(rows, places[0] + to);
        EXACT.cast(second).intoArray(rows, places[1] + to);
        EXACT.cast(third).intoArray(rows, places[2] + to);
      }
    }
  }
}
