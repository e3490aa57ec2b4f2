package org.sonobem.operators.potential;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sonobem.operators.potential.FloatCloudLoops.LANES;
import static org.sonobem.operators.potential.FloatCloudLoops.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The loops of {@link HatRows}, with one target in each lane. A vertex has four vectors in the
 * rows: what its hat gives as a monopole, real and imaginary, and then as a dipole.
 */
final class HatLoops {
  static final int ROW = 4 * LANES;

  /** A triangle has its centre, two corners less that, its normal, and twice its area. */
  static final int TRIANGLE = 13;

  /** Its wave has a cosine, a sine, a height, three phases and two symmetric functions of those. */
  static final int WAVE = 8 * LANES;

  /** A quadrature point has its place, its normal and three weights. */
  static final int POINT = 9;

  /** Keeps the kernel finite for a target on a point, whose lane weighs nothing. */
  private static final float TINY = 1e-20f;

  /** Adding this rounds to a whole number, which then stands in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  /** Casting to it tells the compiler a vector's class, without which a store allocates. */
  private static final Class<? extends FloatVector> EXACT = FloatVector.zero(SPECIES).getClass();

  private HatLoops() {}

  /**
   * Writes the plane waves of some directions at the centres of so many triangles, good to 1e-6.
   */
  static void planeWaves(
      float[] directions, float[] triangles, int first, int count, float[] waves) {
    FloatVector x = fromArray(SPECIES, directions, 0);
    FloatVector y = fromArray(SPECIES, directions, LANES);
    FloatVector z = fromArray(SPECIES, directions, 2 * LANES);
    for (int i = 0; i < count; i++) {
      int at = (first + i) * TRIANGLE;
      int to = i * WAVE;
      FloatVector halfTurns =
          x.fma(
              broadcast(SPECIES, triangles[at]),
              y.fma(
                  broadcast(SPECIES, triangles[at + 1]),
                  z.mul(broadcast(SPECIES, triangles[at + 2]))));
      FloatVector rounded = halfTurns.add(broadcast(SPECIES, ROUNDER));
      FloatVector rest = halfTurns.sub(rounded.sub(broadcast(SPECIES, ROUNDER)));
      FloatVector square = rest.mul(rest);
      // An odd number of half turns flips the sign.
      FloatVector size =
          rounded
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHL, 31)
              .lanewise(VectorOperators.OR, Float.floatToRawIntBits(triangles[at + 12]))
              .reinterpretAsFloats();
      square
          .fma(broadcast(SPECIES, 0.22008064f), broadcast(SPECIES, -1.3320938f))
          .fma(square, broadcast(SPECIES, 4.058451f))
          .fma(square, broadcast(SPECIES, -4.9347954f))
          .fma(square, broadcast(SPECIES, 1f))
          .mul(size)
          .intoArray(waves, to);
      square
          .fma(broadcast(SPECIES, -0.55851805f), broadcast(SPECIES, 2.5437477f))
          .fma(square, broadcast(SPECIES, -5.167407f))
          .fma(square, broadcast(SPECIES, (float) Math.PI))
          .mul(rest.mul(size))
          .intoArray(waves, to + LANES);
    }
  }

  /** Completes those waves with their heights and their phases at the corners. */
  static void phases(float[] directions, float[] triangles, int first, int count, float[] waves) {
    FloatVector x = fromArray(SPECIES, directions, 0);
    FloatVector y = fromArray(SPECIES, directions, LANES);
    FloatVector z = fromArray(SPECIES, directions, 2 * LANES);
    for (int i = 0; i < count; i++) {
      int at = (first + i) * TRIANGLE;
      int to = i * WAVE;
      x.fma(
              broadcast(SPECIES, triangles[at + 9]),
              y.fma(
                  broadcast(SPECIES, triangles[at + 10]),
                  z.mul(broadcast(SPECIES, triangles[at + 11]))))
          .intoArray(waves, to + 2 * LANES);
      FloatVector a =
          x.fma(
              broadcast(SPECIES, triangles[at + 3]),
              y.fma(
                  broadcast(SPECIES, triangles[at + 4]),
                  z.mul(broadcast(SPECIES, triangles[at + 5]))));
      FloatVector b =
          x.fma(
              broadcast(SPECIES, triangles[at + 6]),
              y.fma(
                  broadcast(SPECIES, triangles[at + 7]),
                  z.mul(broadcast(SPECIES, triangles[at + 8]))));
      FloatVector c = a.add(b).neg();
      FloatVector both = a.mul(b);
      a.intoArray(waves, to + 3 * LANES);
      b.intoArray(waves, to + 4 * LANES);
      c.intoArray(waves, to + 5 * LANES);
      c.mul(c).sub(both).intoArray(waves, to + 6 * LANES);
      both.mul(c).intoArray(waves, to + 7 * LANES);
    }
  }

  /**
   * Adds those waves to the rows of one corner of each triangle. With the phases a, b and c at the
   * corners, hat a takes twice the area times Σ iⁿ hₙ(a, a, b, c) / (n + 3)!, where hₙ is the sum
   * of all products of n of its arguments. The series is taken up to n = 6.
   */
  static void addPlaneWaves(
      float[] waves, int[] corners, int first, int count, int corner, float[] rows) {
    for (int i = 0; i < count; i++) {
      int at = i * WAVE;
      FloatVector own = fromArray(SPECIES, waves, at + (3 + corner) * LANES);
      FloatVector p = fromArray(SPECIES, waves, at + 6 * LANES);
      FloatVector q = fromArray(SPECIES, waves, at + 7 * LANES);
      FloatVector pp = p.mul(p);
      FloatVector second = own.fma(own, p);
      FloatVector third = own.fma(second, q);
      FloatVector fourth = own.fma(third, pp);
      FloatVector fifth = own.fma(fourth, p.mul(q.add(q)));
      FloatVector sixth = own.fma(fifth, pp.fma(p, q.mul(q)));
      FloatVector even =
          sixth.fma(
              broadcast(SPECIES, -1f / 362880),
              fourth.fma(
                  broadcast(SPECIES, 1f / 5040),
                  second.fma(broadcast(SPECIES, -1f / 120), broadcast(SPECIES, 1f / 6))));
      FloatVector odd =
          fifth.fma(
              broadcast(SPECIES, 1f / 40320),
              third.fma(broadcast(SPECIES, -1f / 720), own.mul(broadcast(SPECIES, 1f / 24))));
      FloatVector cosine = fromArray(SPECIES, waves, at);
      FloatVector sine = fromArray(SPECIES, waves, at + LANES);
      FloatVector height = fromArray(SPECIES, waves, at + 2 * LANES);
      FloatVector re = even.mul(cosine).sub(odd.mul(sine));
      FloatVector im = even.fma(sine, odd.mul(cosine));
      int row = ROW * corners[3 * (first + i) + corner];
      re.add(fromArray(SPECIES, rows, row)).intoArray(rows, row);
      im.add(fromArray(SPECIES, rows, row + LANES)).intoArray(rows, row + LANES);
      re.fma(height, fromArray(SPECIES, rows, row + 2 * LANES)).intoArray(rows, row + 2 * LANES);
      im.fma(height, fromArray(SPECIES, rows, row + 3 * LANES)).intoArray(rows, row + 3 * LANES);
    }
  }

  /**
   * Writes the squared distances and the heights from the targets to so many points.
   *
   * @param points each has its place, its normal, and the weights of three hats
   */
  static void separations(
      float[] targets, float[] points, int first, int count, float[] squared, float[] heights) {
    for (int i = 0; i < count; i++) {
      int at = (first + i) * POINT;
      FloatVector x = broadcast(SPECIES, points[at]).sub(fromArray(SPECIES, targets, 0));
      FloatVector y = broadcast(SPECIES, points[at + 1]).sub(fromArray(SPECIES, targets, LANES));
      FloatVector z =
          broadcast(SPECIES, points[at + 2]).sub(fromArray(SPECIES, targets, 2 * LANES));
      x.fma(x, y.fma(y, z.fma(z, broadcast(SPECIES, TINY)))).intoArray(squared, i * LANES);
      x.fma(
              broadcast(SPECIES, points[at + 3]),
              y.fma(broadcast(SPECIES, points[at + 4]), z.mul(broadcast(SPECIES, points[at + 5]))))
          .intoArray(heights, i * LANES);
    }
  }

  /**
   * Adds the values at one triangle's points to a hat's row, in the lanes that the targets' fourth
   * vector weighs.
   *
   * @param run the length of each of the four runs of values
   * @param weight the place of the first point's weight for that hat
   */
  static void addHat(
      float[] values,
      int run,
      float[] heights,
      int first,
      int count,
      float[] points,
      int weight,
      float[] targets,
      float[] rows,
      int row) {
    FloatVector monopoleRe = broadcast(SPECIES, 0f);
    FloatVector monopoleIm = monopoleRe;
    FloatVector dipoleRe = monopoleRe;
    FloatVector dipoleIm = monopoleRe;
    for (int i = 0; i < count; i++) {
      int at = (first + i) * LANES;
      FloatVector share =
          fromArray(SPECIES, targets, 3 * LANES)
              .mul(broadcast(SPECIES, points[weight + i * POINT]));
      FloatVector height = fromArray(SPECIES, heights, at).mul(share);
      monopoleRe = fromArray(SPECIES, values, at).fma(share, monopoleRe);
      monopoleIm = fromArray(SPECIES, values, run + at).fma(share, monopoleIm);
      dipoleRe = fromArray(SPECIES, values, 2 * run + at).fma(height, dipoleRe);
      dipoleIm = fromArray(SPECIES, values, 3 * run + at).fma(height, dipoleIm);
    }
    fromArray(SPECIES, rows, row).add(monopoleRe).intoArray(rows, row);
    fromArray(SPECIES, rows, row + LANES).add(monopoleIm).intoArray(rows, row + LANES);
    fromArray(SPECIES, rows, row + 2 * LANES).add(dipoleRe).intoArray(rows, row + 2 * LANES);
    fromArray(SPECIES, rows, row + 3 * LANES).add(dipoleIm).intoArray(rows, row + 3 * LANES);
  }

  /** Writes the sums of some rows times their vertices' strengths: real parts, then imaginary. */
  static void dot(float[] rows, float[] strengths, int from, int to, float[] sums) {
    // Eight sums, so that none waits for the step before.
    FloatVector sum0 = broadcast(SPECIES, 0f);
    FloatVector sum1 = sum0;
    FloatVector sum2 = sum0;
    FloatVector sum3 = sum0;
    FloatVector sum4 = sum0;
    FloatVector sum5 = sum0;
    FloatVector sum6 = sum0;
    FloatVector sum7 = sum0;
    for (int vertex = from; vertex < to; vertex++) {
      FloatVector re = fromArray(SPECIES, rows, ROW * vertex);
      FloatVector im = fromArray(SPECIES, rows, ROW * vertex + LANES);
      FloatVector a = broadcast(SPECIES, strengths[4 * vertex]);
      FloatVector b = broadcast(SPECIES, strengths[4 * vertex + 1]);
      sum0 = re.fma(a, sum0);
      sum1 = re.fma(b, sum1);
      sum2 = im.fma(a, sum2);
      sum3 = im.fma(b, sum3);
      re = fromArray(SPECIES, rows, ROW * vertex + 2 * LANES);
      im = fromArray(SPECIES, rows, ROW * vertex + 3 * LANES);
      a = broadcast(SPECIES, strengths[4 * vertex + 2]);
      b = broadcast(SPECIES, strengths[4 * vertex + 3]);
      sum4 = re.fma(a, sum4);
      sum5 = re.fma(b, sum5);
      sum6 = im.fma(a, sum6);
      sum7 = im.fma(b, sum7);
    }
    EXACT.cast(sum0).add(sum4).sub(sum3).sub(sum7).intoArray(sums, 0);
    EXACT.cast(sum1).add(sum5).add(sum2).add(sum6).intoArray(sums, LANES);
  }
}
