package org.sonobem.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;

/** The loops on the Vector API. Each stays a small method, or the compiler boxes its vectors. */
final class SimdLoops extends Loops {
  /** At most eight lanes, which is what the columns of sparse factors are padded to. */
  private static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  private static final VectorSpecies<Float> FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
  private static final int LANES = DOUBLES.length();

  /** Some processors have no vector of two floats, and emulating one is slow. */
  private static final boolean WIDENS = LANES >= 4;

  private SimdLoops() {}

  /** Returns the supertype, so that verifying the caller does not load this class. */
  static Loops create() {
    return new SimdLoops();
  }

  @Override
  void addScaled(
      ComplexVector y, int yAt, double aRe, double aIm, ComplexVector x, int xAt, int count) {
    DoubleVector re = broadcast(DOUBLES, aRe);
    DoubleVector im = broadcast(DOUBLES, aIm);
    DoubleVector minusIm = broadcast(DOUBLES, -aIm);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector xRe = fromArray(DOUBLES, x.re(), xAt + i);
      DoubleVector xIm = fromArray(DOUBLES, x.im(), xAt + i);
      xRe.fma(re, xIm.fma(minusIm, fromArray(DOUBLES, y.re(), yAt + i))).intoArray(y.re(), yAt + i);
      xIm.fma(re, xRe.fma(im, fromArray(DOUBLES, y.im(), yAt + i))).intoArray(y.im(), yAt + i);
    }
    super.addScaled(y, yAt + i, aRe, aIm, x, xAt + i, count - i);
  }

  @Override
  void addDot(ComplexVector x, ComplexVector y, int from, int to, double[] sums, int at) {
    DoubleVector re = DoubleVector.zero(DOUBLES);
    DoubleVector im = DoubleVector.zero(DOUBLES);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector xRe = fromArray(DOUBLES, x.re(), i);
      DoubleVector xIm = fromArray(DOUBLES, x.im(), i);
      DoubleVector yRe = fromArray(DOUBLES, y.re(), i);
      DoubleVector yIm = fromArray(DOUBLES, y.im(), i);
      re = re.add(xRe.fma(yRe, xIm.mul(yIm)));
      im = im.add(xRe.mul(yIm).sub(xIm.mul(yRe)));
    }
    sums[at] += re.reduceLanes(VectorOperators.ADD);
    sums[at + 1] += im.reduceLanes(VectorOperators.ADD);
    super.addDot(x, y, i, to, sums, at);
  }

  @Override
  void addTwoDots(
      ComplexVector q, ComplexVector u, ComplexVector w, int from, int to, double[] sums, int at) {
    DoubleVector firstRe = DoubleVector.zero(DOUBLES);
    DoubleVector firstIm = firstRe;
    DoubleVector secondRe = firstRe;
    DoubleVector secondIm = firstRe;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector re = fromArray(DOUBLES, q.re(), i);
      DoubleVector im = fromArray(DOUBLES, q.im(), i);
      DoubleVector minusIm = im.neg();
      DoubleVector uRe = fromArray(DOUBLES, u.re(), i);
      DoubleVector uIm = fromArray(DOUBLES, u.im(), i);
      DoubleVector wRe = fromArray(DOUBLES, w.re(), i);
      DoubleVector wIm = fromArray(DOUBLES, w.im(), i);
      firstRe = re.fma(uRe, im.fma(uIm, firstRe));
      firstIm = re.fma(uIm, minusIm.fma(uRe, firstIm));
      secondRe = re.fma(wRe, im.fma(wIm, secondRe));
      secondIm = re.fma(wIm, minusIm.fma(wRe, secondIm));
    }
    sums[at] += firstRe.reduceLanes(VectorOperators.ADD);
    sums[at + 1] += firstIm.reduceLanes(VectorOperators.ADD);
    sums[at + 2] += secondRe.reduceLanes(VectorOperators.ADD);
    sums[at + 3] += secondIm.reduceLanes(VectorOperators.ADD);
    super.addTwoDots(q, u, w, i, to, sums, at);
  }

  @Override
  void subtractFromTwo(
      ComplexVector q, ComplexVector u, ComplexVector w, int from, int to, double[] ab, int at) {
    DoubleVector aRe = broadcast(DOUBLES, -ab[at]);
    DoubleVector aIm = broadcast(DOUBLES, -ab[at + 1]);
    DoubleVector bRe = broadcast(DOUBLES, -ab[at + 2]);
    DoubleVector bIm = broadcast(DOUBLES, -ab[at + 3]);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector re = fromArray(DOUBLES, q.re(), i);
      DoubleVector im = fromArray(DOUBLES, q.im(), i);
      DoubleVector minusIm = im.neg();
      re.fma(aRe, minusIm.fma(aIm, fromArray(DOUBLES, u.re(), i))).intoArray(u.re(), i);
      im.fma(aRe, re.fma(aIm, fromArray(DOUBLES, u.im(), i))).intoArray(u.im(), i);
      re.fma(bRe, minusIm.fma(bIm, fromArray(DOUBLES, w.re(), i))).intoArray(w.re(), i);
      im.fma(bRe, re.fma(bIm, fromArray(DOUBLES, w.im(), i))).intoArray(w.im(), i);
    }
    super.subtractFromTwo(q, u, w, i, to, ab, at);
  }

  @Override
  void eliminate(double[] column, int at, ComplexVector x, int pivot, int from, int to) {
    DoubleVector re = broadcast(DOUBLES, -x.re()[pivot]);
    DoubleVector im = broadcast(DOUBLES, -x.im()[pivot]);
    for (int i = from; i < to; i += LANES) {
      DoubleVector entries = fromArray(DOUBLES, column, at + i - from);
      entries.fma(re, fromArray(DOUBLES, x.re(), i)).intoArray(x.re(), i);
      entries.fma(im, fromArray(DOUBLES, x.im(), i)).intoArray(x.im(), i);
    }
  }

  @Override
  void substitute(double[] column, int at, ComplexVector x, int pivot, int from, int to) {
    DoubleVector re = DoubleVector.zero(DOUBLES);
    DoubleVector im = re;
    for (int i = to - LANES; i >= from; i -= LANES) {
      DoubleVector entries = fromArray(DOUBLES, column, at + i - from);
      re = entries.fma(fromArray(DOUBLES, x.re(), i), re);
      im = entries.fma(fromArray(DOUBLES, x.im(), i), im);
    }
    x.re()[pivot] -= re.reduceLanes(VectorOperators.ADD);
    x.im()[pivot] -= im.reduceLanes(VectorOperators.ADD);
  }

  @Override
  void eliminate(float[] column, int at, ComplexVector x, int pivot, int from, int to) {
    if (!WIDENS) {
      super.eliminate(column, at, x, pivot, from, to);
      return;
    }
    DoubleVector minusRe = broadcast(DOUBLES, -x.re()[pivot]);
    DoubleVector im = broadcast(DOUBLES, x.im()[pivot]);
    DoubleVector minusIm = im.neg();
    for (int i = from; i < to; i += LANES) {
      DoubleVector entryRe =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, column, at + i - from).convertShape(F2D, DOUBLES, 0);
      DoubleVector entryIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, column, at + i - from + to - from)
                  .convertShape(F2D, DOUBLES, 0);
      entryRe.fma(minusRe, entryIm.fma(im, fromArray(DOUBLES, x.re(), i))).intoArray(x.re(), i);
      entryIm
          .fma(minusRe, entryRe.fma(minusIm, fromArray(DOUBLES, x.im(), i)))
          .intoArray(x.im(), i);
    }
  }

  @Override
  void substitute(float[] column, int at, ComplexVector x, int pivot, int from, int to) {
    if (!WIDENS) {
      super.substitute(column, at, x, pivot, from, to);
      return;
    }
    DoubleVector re = DoubleVector.zero(DOUBLES);
    DoubleVector im = re;
    for (int i = to - LANES; i >= from; i -= LANES) {
      DoubleVector entryRe =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, column, at + i - from).convertShape(F2D, DOUBLES, 0);
      DoubleVector entryIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, column, at + i - from + to - from)
                  .convertShape(F2D, DOUBLES, 0);
      DoubleVector xRe = fromArray(DOUBLES, x.re(), i);
      DoubleVector xIm = fromArray(DOUBLES, x.im(), i);
      re = re.add(entryRe.mul(xRe).sub(entryIm.mul(xIm)));
      im = im.add(entryRe.fma(xIm, entryIm.mul(xRe)));
    }
    x.re()[pivot] -= re.reduceLanes(VectorOperators.ADD);
    x.im()[pivot] -= im.reduceLanes(VectorOperators.ADD);
  }

  @Override
  void rotate(ComplexVector x, ComplexVector y, int from, int to, double c, Complex s) {
    DoubleVector cosine = broadcast(DOUBLES, c);
    DoubleVector sRe = broadcast(DOUBLES, s.getReal());
    DoubleVector sIm = broadcast(DOUBLES, s.getImaginary());
    DoubleVector minusRe = sRe.neg();
    DoubleVector minusIm = sIm.neg();
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector xRe = fromArray(DOUBLES, x.re(), i);
      DoubleVector xIm = fromArray(DOUBLES, x.im(), i);
      DoubleVector yRe = fromArray(DOUBLES, y.re(), i);
      DoubleVector yIm = fromArray(DOUBLES, y.im(), i);
      yRe.fma(sRe, yIm.fma(sIm, xRe.mul(cosine))).intoArray(x.re(), i);
      yIm.fma(sRe, yRe.fma(minusIm, xIm.mul(cosine))).intoArray(x.im(), i);
      xRe.fma(minusRe, xIm.fma(sIm, yRe.mul(cosine))).intoArray(y.re(), i);
      xIm.fma(minusRe, xRe.fma(minusIm, yIm.mul(cosine))).intoArray(y.im(), i);
    }
    super.rotate(x, y, i, to, c, s);
  }

  @Override
  int tileRows() {
    return LANES;
  }

  @Override
  void addTile(double[] a, int at, double[] b, ComplexVector[] columns, int row) {
    DoubleVector re0 = fromArray(DOUBLES, columns[0].re(), row);
    DoubleVector im0 = fromArray(DOUBLES, columns[0].im(), row);
    DoubleVector re1 = fromArray(DOUBLES, columns[1].re(), row);
    DoubleVector im1 = fromArray(DOUBLES, columns[1].im(), row);
    DoubleVector re2 = fromArray(DOUBLES, columns[2].re(), row);
    DoubleVector im2 = fromArray(DOUBLES, columns[2].im(), row);
    DoubleVector re3 = fromArray(DOUBLES, columns[3].re(), row);
    DoubleVector im3 = fromArray(DOUBLES, columns[3].im(), row);
    for (int k = 0; k < b.length / (2 * TILE_COLUMNS); k++) {
      DoubleVector aRe = fromArray(DOUBLES, a, at + 2 * LANES * k);
      DoubleVector aIm = fromArray(DOUBLES, a, at + 2 * LANES * k + LANES);
      DoubleVector minusIm = aIm.neg();
      DoubleVector bRe = broadcast(DOUBLES, b[2 * TILE_COLUMNS * k]);
      DoubleVector bIm = broadcast(DOUBLES, b[2 * TILE_COLUMNS * k + 1]);
      re0 = aRe.fma(bRe, minusIm.fma(bIm, re0));
      im0 = aRe.fma(bIm, aIm.fma(bRe, im0));
      bRe = broadcast(DOUBLES, b[2 * TILE_COLUMNS * k + 2]);
      bIm = broadcast(DOUBLES, b[2 * TILE_COLUMNS * k + 3]);
      re1 = aRe.fma(bRe, minusIm.fma(bIm, re1));
      im1 = aRe.fma(bIm, aIm.fma(bRe, im1));
      bRe = broadcast(DOUBLES, b[2 * TILE_COLUMNS * k + 4]);
      bIm = broadcast(DOUBLES, b[2 * TILE_COLUMNS * k + 5]);
      re2 = aRe.fma(bRe, minusIm.fma(bIm, re2));
      im2 = aRe.fma(bIm, aIm.fma(bRe, im2));
      bRe = broadcast(DOUBLES, b[2 * TILE_COLUMNS * k + 6]);
      bIm = broadcast(DOUBLES, b[2 * TILE_COLUMNS * k + 7]);
      re3 = aRe.fma(bRe, minusIm.fma(bIm, re3));
      im3 = aRe.fma(bIm, aIm.fma(bRe, im3));
    }
    re0.intoArray(columns[0].re(), row);
    im0.intoArray(columns[0].im(), row);
    re1.intoArray(columns[1].re(), row);
    im1.intoArray(columns[1].im(), row);
    re2.intoArray(columns[2].re(), row);
    im2.intoArray(columns[2].im(), row);
    re3.intoArray(columns[3].re(), row);
    im3.intoArray(columns[3].im(), row);
  }
}
