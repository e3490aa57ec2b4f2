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

  /** Adding and subtracting this rounds to a whole number. */
  private static final double ROUNDER = 0x1.8p52;

  private VectorLoops() {}

  /** Taylor series of a quarter of the reduced angle, doubled twice. The error is about 1e-13. */
  static int cosSin(double k, double[] lengths, int count, double[] cosines, double[] sines) {
    int bound = SPECIES.loopBound(count);
    double turnsPerMetre = k / (2 * Math.PI);
    for (int i = 0; i < bound; i += SPECIES.length()) {
      DoubleVector turns = DoubleVector.fromArray(SPECIES, lengths, i).mul(turnsPerMetre);
      DoubleVector x = turns.sub(turns.add(ROUNDER).sub(ROUNDER)).mul(Math.PI / 2);
      DoubleVector x2 = x.mul(x);
      DoubleVector s = x2.mul(1.0 / 6227020800.0).add(-1.0 / 39916800);
      s = s.mul(x2).add(1.0 / 362880).mul(x2).add(-1.0 / 5040).mul(x2).add(1.0 / 120);
      s = s.mul(x2).add(-1.0 / 6).mul(x2).mul(x).add(x);
      s.intoArray(sines, i);
    }
    doubleTwice(bound, cosines, sines);
    return bound;
  }

  private static void doubleTwice(int bound, double[] cosines, double[] sines) {
    for (int i = 0; i < bound; i += SPECIES.length()) {
      DoubleVector s = DoubleVector.fromArray(SPECIES, sines, i);
      DoubleVector s2 = s.mul(s);
      DoubleVector halfSine = s.mul(s2.neg().add(1).sqrt()).mul(2);
      DoubleVector halfCosine = s2.mul(-2).add(1);
      halfSine.mul(halfCosine).mul(2).intoArray(sines, i);
      halfSine.mul(halfSine).mul(-2).add(1).intoArray(cosines, i);
    }
  }

  static void attenuate(double decay, double[] lengths, int bound, double[] re, double[] im) {
    for (int i = 0; i < bound; i += SPECIES.length()) {
      DoubleVector size =
          DoubleVector.fromArray(SPECIES, lengths, i).mul(-decay).lanewise(VectorOperators.EXP);
      DoubleVector.fromArray(SPECIES, re, i).mul(size).intoArray(re, i);
      DoubleVector.fromArray(SPECIES, im, i).mul(size).intoArray(im, i);
    }
  }

  static int separations(
      double x, double y, double z, Cloud cloud, int from, int count, KernelRow row) {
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
      DoubleVector dx = DoubleVector.fromArray(SPECIES, xs, at).sub(x);
      DoubleVector dy = DoubleVector.fromArray(SPECIES, ys, at).sub(y);
      DoubleVector dz = DoubleVector.fromArray(SPECIES, zs, at).sub(z);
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

  static int scale(ComplexVector vector, double[] factors, int count, ComplexVector result) {
    int bound = SPECIES.loopBound(count);
    double[] re = vector.re();
    double[] im = vector.im();
    double[] resultRe = result.re();
    double[] resultIm = result.im();
    for (int i = 0; i < bound; i += SPECIES.length()) {
      DoubleVector factor = DoubleVector.fromArray(SPECIES, factors, i);
      DoubleVector.fromArray(SPECIES, re, i).mul(factor).intoArray(resultRe, i);
      DoubleVector.fromArray(SPECIES, im, i).mul(factor).intoArray(resultIm, i);
    }
    return bound;
  }

  /** Adds Σ row[i] · strengths[from + i] to {@code sums[index]}. */
  static int dot(
      ComplexVector row,
      ComplexVector strengths,
      int from,
      int count,
      ComplexVector sums,
      int index) {
    int bound = SPECIES.loopBound(count);
    double[] rowRe = row.re();
    double[] rowIm = row.im();
    double[] re = strengths.re();
    double[] im = strengths.im();
    DoubleVector reRe = DoubleVector.zero(SPECIES);
    DoubleVector imIm = DoubleVector.zero(SPECIES);
    DoubleVector reIm = DoubleVector.zero(SPECIES);
    DoubleVector imRe = DoubleVector.zero(SPECIES);
    for (int i = 0; i < bound; i += SPECIES.length()) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, rowRe, i);
      DoubleVector b = DoubleVector.fromArray(SPECIES, rowIm, i);
      DoubleVector c = DoubleVector.fromArray(SPECIES, re, from + i);
      DoubleVector d = DoubleVector.fromArray(SPECIES, im, from + i);
      reRe = a.fma(c, reRe);
      imIm = b.fma(d, imIm);
      reIm = a.fma(d, reIm);
      imRe = b.fma(c, imRe);
    }
    sums.re()[index] += reRe.sub(imIm).reduceLanes(VectorOperators.ADD);
    sums.im()[index] += reIm.add(imRe).reduceLanes(VectorOperators.ADD);
    return bound;
  }

  static int subtractMultiple(
      double factorRe, double factorIm, ComplexVector term, ComplexVector result, int count) {
    int bound = SPECIES.loopBound(count);
    double[] termRe = term.re();
    double[] termIm = term.im();
    double[] re = result.re();
    double[] im = result.im();
    DoubleVector minusRe = DoubleVector.broadcast(SPECIES, -factorRe);
    DoubleVector minusIm = DoubleVector.broadcast(SPECIES, -factorIm);
    DoubleVector plusIm = DoubleVector.broadcast(SPECIES, factorIm);
    for (int i = 0; i < bound; i += SPECIES.length()) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, termRe, i);
      DoubleVector b = DoubleVector.fromArray(SPECIES, termIm, i);
      a.fma(minusRe, b.fma(plusIm, DoubleVector.fromArray(SPECIES, re, i))).intoArray(re, i);
      a.fma(minusIm, b.fma(minusRe, DoubleVector.fromArray(SPECIES, im, i))).intoArray(im, i);
    }
    return bound;
  }
}
