package org.sonobem.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.F2D;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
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

  /** Takes four columns a pass, as stores are the dear part. */
  @Override
  void addCombination(
      List<ComplexVector> columns,
      int first,
      ComplexVector factors,
      ComplexVector sum,
      int from,
      int to) {
    int end = from + DOUBLES.loopBound(to - from);
    int column = first;
    for (; column + 4 <= columns.size(); column += 4) {
      addFour(columns, column, factors, sum, from, end);
    }
    super.addCombination(columns, column, factors, sum, from, end);
    if (end < to) {
      super.addCombination(columns, first, factors, sum, end, to);
    }
  }

  private static void addFour(
      List<ComplexVector> columns,
      int first,
      ComplexVector factors,
      ComplexVector sum,
      int from,
      int to) {
    ComplexVector a = columns.get(first);
    ComplexVector b = columns.get(first + 1);
    ComplexVector c = columns.get(first + 2);
    ComplexVector d = columns.get(first + 3);
    double[] sumRe = sum.re();
    double[] sumIm = sum.im();
    DoubleVector timesARe = broadcast(DOUBLES, factors.re()[first]);
    DoubleVector timesAIm = broadcast(DOUBLES, factors.im()[first]);
    DoubleVector timesBRe = broadcast(DOUBLES, factors.re()[first + 1]);
    DoubleVector timesBIm = broadcast(DOUBLES, factors.im()[first + 1]);
    DoubleVector timesCRe = broadcast(DOUBLES, factors.re()[first + 2]);
    DoubleVector timesCIm = broadcast(DOUBLES, factors.im()[first + 2]);
    DoubleVector timesDRe = broadcast(DOUBLES, factors.re()[first + 3]);
    DoubleVector timesDIm = broadcast(DOUBLES, factors.im()[first + 3]);
    for (int i = from; i <= to - LANES; i += LANES) {
      DoubleVector re = fromArray(DOUBLES, a.re(), i);
      DoubleVector im = fromArray(DOUBLES, a.im(), i);
      DoubleVector plus = re.fma(timesARe, fromArray(DOUBLES, sumRe, i));
      DoubleVector minus = im.mul(timesAIm);
      DoubleVector mixed = re.fma(timesAIm, im.fma(timesARe, fromArray(DOUBLES, sumIm, i)));
      re = fromArray(DOUBLES, b.re(), i);
      im = fromArray(DOUBLES, b.im(), i);
      plus = re.fma(timesBRe, plus);
      minus = im.fma(timesBIm, minus);
      mixed = re.fma(timesBIm, im.fma(timesBRe, mixed));
      re = fromArray(DOUBLES, c.re(), i);
      im = fromArray(DOUBLES, c.im(), i);
      plus = re.fma(timesCRe, plus);
      minus = im.fma(timesCIm, minus);
      mixed = re.fma(timesCIm, im.fma(timesCRe, mixed));
      re = fromArray(DOUBLES, d.re(), i);
      im = fromArray(DOUBLES, d.im(), i);
      re.fma(timesDRe, plus).sub(im.fma(timesDIm, minus)).intoArray(sumRe, i);
      re.fma(timesDIm, im.fma(timesDRe, mixed)).intoArray(sumIm, i);
    }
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
      // A sum is never the receiver: the compiler may lose its class round the loop, and box it.
      re = xRe.fma(yRe, xIm.mul(yIm)).add(re);
      im = xRe.mul(yIm).sub(xIm.mul(yRe)).add(im);
    }
    sums[at] += re.reduceLanes(ADD);
    sums[at + 1] += im.reduceLanes(ADD);
    super.addDot(x, y, i, to, sums, at);
  }

  @Override
  void addFourDots(Pair basis, Pair vectors, int from, int to, double[] sums, int at) {
    ComplexVector p = basis.first();
    ComplexVector q = basis.second();
    ComplexVector u = vectors.first();
    ComplexVector w = vectors.second();
    DoubleVector puRe = DoubleVector.zero(DOUBLES);
    DoubleVector puIm = puRe;
    DoubleVector pwRe = DoubleVector.zero(DOUBLES);
    DoubleVector pwIm = pwRe;
    DoubleVector quRe = DoubleVector.zero(DOUBLES);
    DoubleVector quIm = quRe;
    DoubleVector qwRe = DoubleVector.zero(DOUBLES);
    DoubleVector qwIm = qwRe;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector pRe = fromArray(DOUBLES, p.re(), i);
      DoubleVector pIm = fromArray(DOUBLES, p.im(), i);
      DoubleVector qRe = fromArray(DOUBLES, q.re(), i);
      DoubleVector qIm = fromArray(DOUBLES, q.im(), i);
      DoubleVector uRe = fromArray(DOUBLES, u.re(), i);
      DoubleVector uIm = fromArray(DOUBLES, u.im(), i);
      DoubleVector wRe = fromArray(DOUBLES, w.re(), i);
      DoubleVector wIm = fromArray(DOUBLES, w.im(), i);
      puRe = pRe.fma(uRe, pIm.mul(uIm)).add(puRe);
      puIm = pRe.mul(uIm).sub(pIm.mul(uRe)).add(puIm);
      pwRe = pRe.fma(wRe, pIm.mul(wIm)).add(pwRe);
      pwIm = pRe.mul(wIm).sub(pIm.mul(wRe)).add(pwIm);
      quRe = qRe.fma(uRe, qIm.mul(uIm)).add(quRe);
      quIm = qRe.mul(uIm).sub(qIm.mul(uRe)).add(quIm);
      qwRe = qRe.fma(wRe, qIm.mul(wIm)).add(qwRe);
      qwIm = qRe.mul(wIm).sub(qIm.mul(wRe)).add(qwIm);
    }
    sums[at] += puRe.reduceLanes(ADD);
    sums[at + 1] += puIm.reduceLanes(ADD);
    sums[at + 2] += pwRe.reduceLanes(ADD);
    sums[at + 3] += pwIm.reduceLanes(ADD);
    sums[at + 4] += quRe.reduceLanes(ADD);
    sums[at + 5] += quIm.reduceLanes(ADD);
    sums[at + 6] += qwRe.reduceLanes(ADD);
    sums[at + 7] += qwIm.reduceLanes(ADD);
    if (i < to) {
      super.addFourDots(basis, vectors, i, to, sums, at);
    }
  }

  @Override
  void subtractFour(Pair basis, Pair vectors, int from, int to, double[] weights, int at) {
    ComplexVector p = basis.first();
    ComplexVector q = basis.second();
    ComplexVector u = vectors.first();
    ComplexVector w = vectors.second();
    DoubleVector puRe = broadcast(DOUBLES, -weights[at]);
    DoubleVector puIm = broadcast(DOUBLES, -weights[at + 1]);
    DoubleVector pwRe = broadcast(DOUBLES, -weights[at + 2]);
    DoubleVector pwIm = broadcast(DOUBLES, -weights[at + 3]);
    DoubleVector quRe = broadcast(DOUBLES, -weights[at + 4]);
    DoubleVector quIm = broadcast(DOUBLES, -weights[at + 5]);
    DoubleVector qwRe = broadcast(DOUBLES, -weights[at + 6]);
    DoubleVector qwIm = broadcast(DOUBLES, -weights[at + 7]);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector pRe = fromArray(DOUBLES, p.re(), i);
      DoubleVector pIm = fromArray(DOUBLES, p.im(), i);
      DoubleVector qRe = fromArray(DOUBLES, q.re(), i);
      DoubleVector qIm = fromArray(DOUBLES, q.im(), i);
      DoubleVector uRe = fromArray(DOUBLES, u.re(), i);
      DoubleVector uIm = fromArray(DOUBLES, u.im(), i);
      DoubleVector wRe = fromArray(DOUBLES, w.re(), i);
      DoubleVector wIm = fromArray(DOUBLES, w.im(), i);
      DoubleVector pMinusIm = pIm.neg();
      DoubleVector qMinusIm = qIm.neg();
      pRe.fma(puRe, pMinusIm.fma(puIm, qRe.fma(quRe, qMinusIm.fma(quIm, uRe))))
          .intoArray(u.re(), i);
      pIm.fma(puRe, pRe.fma(puIm, qIm.fma(quRe, qRe.fma(quIm, uIm)))).intoArray(u.im(), i);
      pRe.fma(pwRe, pMinusIm.fma(pwIm, qRe.fma(qwRe, qMinusIm.fma(qwIm, wRe))))
          .intoArray(w.re(), i);
      pIm.fma(pwRe, pRe.fma(pwIm, qIm.fma(qwRe, qRe.fma(qwIm, wIm)))).intoArray(w.im(), i);
    }
    if (i < to) {
      super.subtractFour(basis, vectors, i, to, weights, at);
    }
  }

  @Override
  void eliminate(double[] w, int at, ComplexVector x, int first, int end) {
    DoubleVector re0 = broadcast(DOUBLES, x.re()[first]);
    DoubleVector im0 = broadcast(DOUBLES, x.im()[first]);
    DoubleVector re1 = broadcast(DOUBLES, x.re()[first + 1]);
    DoubleVector im1 = broadcast(DOUBLES, x.im()[first + 1]);
    DoubleVector re2 = broadcast(DOUBLES, x.re()[first + 2]);
    DoubleVector im2 = broadcast(DOUBLES, x.im()[first + 2]);
    DoubleVector re3 = broadcast(DOUBLES, x.re()[first + 3]);
    DoubleVector im3 = broadcast(DOUBLES, x.im()[first + 3]);
    for (int row = first & -STRIP_ROWS; row < end; row += LANES) {
      int entry = at + strip(row, 0, first) + (row & (STRIP_ROWS - 1));
      DoubleVector xRe = fromArray(DOUBLES, x.re(), row);
      DoubleVector xIm = fromArray(DOUBLES, x.im(), row);
      DoubleVector entries = fromArray(DOUBLES, w, entry);
      xRe = entries.fma(re0, xRe);
      xIm = entries.fma(im0, xIm);
      entries = fromArray(DOUBLES, w, entry + STRIP_ROWS);
      xRe = entries.fma(re1, xRe);
      xIm = entries.fma(im1, xIm);
      entries = fromArray(DOUBLES, w, entry + 2 * STRIP_ROWS);
      xRe = entries.fma(re2, xRe);
      xIm = entries.fma(im2, xIm);
      entries = fromArray(DOUBLES, w, entry + 3 * STRIP_ROWS);
      xRe = entries.fma(re3, xRe);
      xIm = entries.fma(im3, xIm);
      xRe.intoArray(x.re(), row);
      xIm.intoArray(x.im(), row);
    }
  }

  @Override
  void substitute(double[] w, int at, ComplexVector x, int first, int end) {
    DoubleVector re0 = DoubleVector.zero(DOUBLES);
    DoubleVector im0 = re0;
    DoubleVector re1 = DoubleVector.zero(DOUBLES);
    DoubleVector im1 = re1;
    DoubleVector re2 = DoubleVector.zero(DOUBLES);
    DoubleVector im2 = re2;
    DoubleVector re3 = DoubleVector.zero(DOUBLES);
    DoubleVector im3 = re3;
    for (int row = end - LANES; row >= (first & -STRIP_ROWS); row -= LANES) {
      int entry = at + strip(row, 0, first) + (row & (STRIP_ROWS - 1));
      DoubleVector xRe = fromArray(DOUBLES, x.re(), row);
      DoubleVector xIm = fromArray(DOUBLES, x.im(), row);
      DoubleVector entries = fromArray(DOUBLES, w, entry);
      re0 = entries.fma(xRe, re0);
      im0 = entries.fma(xIm, im0);
      entries = fromArray(DOUBLES, w, entry + STRIP_ROWS);
      re1 = entries.fma(xRe, re1);
      im1 = entries.fma(xIm, im1);
      entries = fromArray(DOUBLES, w, entry + 2 * STRIP_ROWS);
      re2 = entries.fma(xRe, re2);
      im2 = entries.fma(xIm, im2);
      entries = fromArray(DOUBLES, w, entry + 3 * STRIP_ROWS);
      re3 = entries.fma(xRe, re3);
      im3 = entries.fma(xIm, im3);
    }
    x.re()[first] += re0.reduceLanes(ADD);
    x.im()[first] += im0.reduceLanes(ADD);
    x.re()[first + 1] += re1.reduceLanes(ADD);
    x.im()[first + 1] += im1.reduceLanes(ADD);
    x.re()[first + 2] += re2.reduceLanes(ADD);
    x.im()[first + 2] += im2.reduceLanes(ADD);
    x.re()[first + 3] += re3.reduceLanes(ADD);
    x.im()[first + 3] += im3.reduceLanes(ADD);
  }

  @Override
  void eliminate(float[] w, int at, ComplexVector x, int first, int end) {
    if (!WIDENS) {
      super.eliminate(w, at, x, first, end);
      return;
    }
    DoubleVector re0 = broadcast(DOUBLES, x.re()[first]);
    DoubleVector im0 = broadcast(DOUBLES, x.im()[first]);
    DoubleVector re1 = broadcast(DOUBLES, x.re()[first + 1]);
    DoubleVector im1 = broadcast(DOUBLES, x.im()[first + 1]);
    DoubleVector re2 = broadcast(DOUBLES, x.re()[first + 2]);
    DoubleVector im2 = broadcast(DOUBLES, x.im()[first + 2]);
    DoubleVector re3 = broadcast(DOUBLES, x.re()[first + 3]);
    DoubleVector im3 = broadcast(DOUBLES, x.im()[first + 3]);
    for (int row = first & -STRIP_ROWS; row < end; row += LANES) {
      int entry =
          at
              + 2 * GROUP_COLUMNS * ((row & -STRIP_ROWS) - (first & -STRIP_ROWS))
              + (row & (STRIP_ROWS - 1));
      DoubleVector xRe = fromArray(DOUBLES, x.re(), row);
      DoubleVector xIm = fromArray(DOUBLES, x.im(), row);
      DoubleVector wRe =
          (DoubleVector) FloatVector.fromArray(FLOATS, w, entry).convertShape(F2D, DOUBLES, 0);
      DoubleVector wIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + STRIP_ROWS).convertShape(F2D, DOUBLES, 0);
      xRe = xRe.add(wRe.mul(re0).sub(wIm.mul(im0)));
      xIm = xIm.add(wRe.fma(im0, wIm.mul(re0)));
      wRe =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 2 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      wIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 3 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      xRe = xRe.add(wRe.mul(re1).sub(wIm.mul(im1)));
      xIm = xIm.add(wRe.fma(im1, wIm.mul(re1)));
      wRe =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 4 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      wIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 5 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      xRe = xRe.add(wRe.mul(re2).sub(wIm.mul(im2)));
      xIm = xIm.add(wRe.fma(im2, wIm.mul(re2)));
      wRe =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 6 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      wIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 7 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      xRe = xRe.add(wRe.mul(re3).sub(wIm.mul(im3)));
      xIm = xIm.add(wRe.fma(im3, wIm.mul(re3)));
      xRe.intoArray(x.re(), row);
      xIm.intoArray(x.im(), row);
    }
  }

  @Override
  void substitute(float[] w, int at, ComplexVector x, int first, int end) {
    if (!WIDENS) {
      super.substitute(w, at, x, first, end);
      return;
    }
    DoubleVector re0 = DoubleVector.zero(DOUBLES);
    DoubleVector im0 = re0;
    DoubleVector re1 = DoubleVector.zero(DOUBLES);
    DoubleVector im1 = re1;
    DoubleVector re2 = DoubleVector.zero(DOUBLES);
    DoubleVector im2 = re2;
    DoubleVector re3 = DoubleVector.zero(DOUBLES);
    DoubleVector im3 = re3;
    for (int row = end - LANES; row >= (first & -STRIP_ROWS); row -= LANES) {
      int entry =
          at
              + 2 * GROUP_COLUMNS * ((row & -STRIP_ROWS) - (first & -STRIP_ROWS))
              + (row & (STRIP_ROWS - 1));
      DoubleVector xRe = fromArray(DOUBLES, x.re(), row);
      DoubleVector xIm = fromArray(DOUBLES, x.im(), row);
      DoubleVector minusIm = xIm.neg();
      DoubleVector wRe =
          (DoubleVector) FloatVector.fromArray(FLOATS, w, entry).convertShape(F2D, DOUBLES, 0);
      DoubleVector wIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + STRIP_ROWS).convertShape(F2D, DOUBLES, 0);
      re0 = wRe.fma(xRe, wIm.fma(minusIm, re0));
      im0 = wRe.fma(xIm, wIm.fma(xRe, im0));
      wRe =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 2 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      wIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 3 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      re1 = wRe.fma(xRe, wIm.fma(minusIm, re1));
      im1 = wRe.fma(xIm, wIm.fma(xRe, im1));
      wRe =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 4 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      wIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 5 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      re2 = wRe.fma(xRe, wIm.fma(minusIm, re2));
      im2 = wRe.fma(xIm, wIm.fma(xRe, im2));
      wRe =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 6 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      wIm =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, w, entry + 7 * STRIP_ROWS)
                  .convertShape(F2D, DOUBLES, 0);
      re3 = wRe.fma(xRe, wIm.fma(minusIm, re3));
      im3 = wRe.fma(xIm, wIm.fma(xRe, im3));
    }
    x.re()[first] += re0.reduceLanes(ADD);
    x.im()[first] += im0.reduceLanes(ADD);
    x.re()[first + 1] += re1.reduceLanes(ADD);
    x.im()[first + 1] += im1.reduceLanes(ADD);
    x.re()[first + 2] += re2.reduceLanes(ADD);
    x.im()[first + 2] += im2.reduceLanes(ADD);
    x.re()[first + 3] += re3.reduceLanes(ADD);
    x.im()[first + 3] += im3.reduceLanes(ADD);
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
