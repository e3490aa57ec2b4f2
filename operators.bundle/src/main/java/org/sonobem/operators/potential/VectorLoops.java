package org.sonobem.operators.potential;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;

/**
 * The inner loops at the machine's vector width. Each does whole vectors only and returns how many
 * entries that was; its caller's scalar loop does the rest, or everything without the Vector API.
 */
final class VectorLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  private VectorLoops() {}

  static int separations(Vec3 target, Cloud cloud, int from, int count, KernelRow row) {
    int bound = SPECIES.loopBound(count);
    double[] xs = cloud.position[0];
    double[] ys = cloud.position[1];
    double[] zs = cloud.position[2];
    double[] nx = cloud.normal[0];
    double[] ny = cloud.normal[1];
    double[] nz = cloud.normal[2];
    double[] lengths = row.lengths;
    double[] heights = row.heights;
    for (int i = 0; i < bound; i += SPECIES.length()) {
      int at = from + i;
      DoubleVector dx = DoubleVector.fromArray(SPECIES, xs, at).sub(target.x());
      DoubleVector dy = DoubleVector.fromArray(SPECIES, ys, at).sub(target.y());
      DoubleVector dz = DoubleVector.fromArray(SPECIES, zs, at).sub(target.z());
      dx.fma(dx, dy.fma(dy, dz.mul(dz))).intoArray(lengths, i);
      DoubleVector height = DoubleVector.fromArray(SPECIES, nx, at).mul(dx);
      height = DoubleVector.fromArray(SPECIES, ny, at).fma(dy, height);
      DoubleVector.fromArray(SPECIES, nz, at).fma(dz, height).intoArray(heights, i);
    }
    return bound;
  }

  static int project(Vec3 direction, double[][] vectors, int from, int count, double[] result) {
    int bound = SPECIES.loopBound(count);
    double[] xs = vectors[0];
    double[] ys = vectors[1];
    double[] zs = vectors[2];
    double x = direction.x();
    double y = direction.y();
    double z = direction.z();
    for (int i = 0; i < bound; i += SPECIES.length()) {
      DoubleVector.fromArray(SPECIES, xs, from + i)
          .mul(x)
          .add(DoubleVector.fromArray(SPECIES, ys, from + i).mul(y))
          .add(DoubleVector.fromArray(SPECIES, zs, from + i).mul(z))
          .intoArray(result, i);
    }
    return bound;
  }

  /** Adds the field of the monopoles and dipoles from {@code from} on to {@code sums[index]}. */
  static int dot(
      KernelRow row,
      ComplexVector monopoles,
      ComplexVector dipoles,
      int from,
      int count,
      ComplexVector sums,
      int index) {
    int bound = SPECIES.loopBound(count);
    double[] valueRe = row.value.re();
    double[] valueIm = row.value.im();
    double[] slopeRe = row.slope.re();
    double[] slopeIm = row.slope.im();
    double[] heights = row.heights;
    double[] monopoleRe = monopoles.re();
    double[] monopoleIm = monopoles.im();
    double[] dipoleRe = dipoles.re();
    double[] dipoleIm = dipoles.im();
    DoubleVector re = DoubleVector.zero(SPECIES);
    DoubleVector im = DoubleVector.zero(SPECIES);
    for (int i = 0; i < bound; i += SPECIES.length()) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, slopeRe, i);
      DoubleVector b = DoubleVector.fromArray(SPECIES, slopeIm, i);
      DoubleVector c = DoubleVector.fromArray(SPECIES, dipoleRe, from + i);
      DoubleVector d = DoubleVector.fromArray(SPECIES, dipoleIm, from + i);
      DoubleVector height = DoubleVector.fromArray(SPECIES, heights, i);
      re = a.mul(c).sub(b.mul(d)).fma(height, re);
      im = a.fma(d, b.mul(c)).fma(height, im);
      a = DoubleVector.fromArray(SPECIES, valueRe, i);
      b = DoubleVector.fromArray(SPECIES, valueIm, i);
      c = DoubleVector.fromArray(SPECIES, monopoleRe, from + i);
      d = DoubleVector.fromArray(SPECIES, monopoleIm, from + i);
      re = a.mul(c).sub(b.mul(d)).add(re);
      im = a.fma(d, b.mul(c)).add(im);
    }
    sums.re()[index] += re.reduceLanes(VectorOperators.ADD);
    sums.im()[index] += im.reduceLanes(VectorOperators.ADD);
    return bound;
  }

  static int lanes() {
    return SPECIES.length();
  }

  /**
   * Adds four rows times the strengths of as many fields as there are lanes to the tile. Strengths
   * and tile hold a vector of real parts, then one of imaginary parts, for each point or row.
   */
  static void addTile(
      ComplexVector row0,
      ComplexVector row1,
      ComplexVector row2,
      ComplexVector row3,
      double[] strengths,
      int count,
      double[] tile) {
    int lanes = SPECIES.length();
    double[] re0 = row0.re();
    double[] im0 = row0.im();
    double[] re1 = row1.re();
    double[] im1 = row1.im();
    double[] re2 = row2.re();
    double[] im2 = row2.im();
    double[] re3 = row3.re();
    double[] im3 = row3.im();
    DoubleVector sumRe0 = DoubleVector.fromArray(SPECIES, tile, 0);
    DoubleVector sumIm0 = DoubleVector.fromArray(SPECIES, tile, lanes);
    DoubleVector sumRe1 = DoubleVector.fromArray(SPECIES, tile, 2 * lanes);
    DoubleVector sumIm1 = DoubleVector.fromArray(SPECIES, tile, 3 * lanes);
    DoubleVector sumRe2 = DoubleVector.fromArray(SPECIES, tile, 4 * lanes);
    DoubleVector sumIm2 = DoubleVector.fromArray(SPECIES, tile, 5 * lanes);
    DoubleVector sumRe3 = DoubleVector.fromArray(SPECIES, tile, 6 * lanes);
    DoubleVector sumIm3 = DoubleVector.fromArray(SPECIES, tile, 7 * lanes);
    for (int i = 0; i < count; i++) {
      DoubleVector re = DoubleVector.fromArray(SPECIES, strengths, 2 * i * lanes);
      DoubleVector im = DoubleVector.fromArray(SPECIES, strengths, (2 * i + 1) * lanes);
      DoubleVector minusIm = im.neg();
      DoubleVector entry = DoubleVector.broadcast(SPECIES, re0[i]);
      sumRe0 = entry.fma(re, sumRe0);
      sumIm0 = entry.fma(im, sumIm0);
      entry = DoubleVector.broadcast(SPECIES, im0[i]);
      sumRe0 = entry.fma(minusIm, sumRe0);
      sumIm0 = entry.fma(re, sumIm0);
      entry = DoubleVector.broadcast(SPECIES, re1[i]);
      sumRe1 = entry.fma(re, sumRe1);
      sumIm1 = entry.fma(im, sumIm1);
      entry = DoubleVector.broadcast(SPECIES, im1[i]);
      sumRe1 = entry.fma(minusIm, sumRe1);
      sumIm1 = entry.fma(re, sumIm1);
      entry = DoubleVector.broadcast(SPECIES, re2[i]);
      sumRe2 = entry.fma(re, sumRe2);
      sumIm2 = entry.fma(im, sumIm2);
      entry = DoubleVector.broadcast(SPECIES, im2[i]);
      sumRe2 = entry.fma(minusIm, sumRe2);
      sumIm2 = entry.fma(re, sumIm2);
      entry = DoubleVector.broadcast(SPECIES, re3[i]);
      sumRe3 = entry.fma(re, sumRe3);
      sumIm3 = entry.fma(im, sumIm3);
      entry = DoubleVector.broadcast(SPECIES, im3[i]);
      sumRe3 = entry.fma(minusIm, sumRe3);
      sumIm3 = entry.fma(re, sumIm3);
    }
    sumRe0.intoArray(tile, 0);
    sumIm0.intoArray(tile, lanes);
    sumRe1.intoArray(tile, 2 * lanes);
    sumIm1.intoArray(tile, 3 * lanes);
    sumRe2.intoArray(tile, 4 * lanes);
    sumIm2.intoArray(tile, 5 * lanes);
    sumRe3.intoArray(tile, 6 * lanes);
    sumIm3.intoArray(tile, 7 * lanes);
  }
}
