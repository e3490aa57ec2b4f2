package org.sonobem.hmatrix.compress;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.sonobem.api.ComplexVector;

/** The loops on the Vector API. They take several columns a pass, as stores are the dear part. */
final class VectorSpanLoops implements SpanLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final SpanLoops tail = new ScalarSpanLoops();

  @Override
  public void addCombination(
      List<ComplexVector> columns, ComplexVector factors, ComplexVector sum, int from, int to) {
    int end = from + SPECIES.loopBound(to - from);
    int column = 0;
    for (; column + 4 <= columns.size(); column += 4) {
      addFour(columns, column, factors, sum, from, end);
    }
    for (; column < columns.size(); column++) {
      addOne(columns.get(column), factors.re()[column], factors.im()[column], sum, from, end);
    }
    tail.addCombination(columns, factors, sum, end, to);
  }

  @Override
  public void dots(
      List<ComplexVector> columns, int first, ComplexVector vector, ComplexVector dots) {
    int end = SPECIES.loopBound(vector.size());
    for (int column = first; column < columns.size(); column += 2) {
      twoDots(columns, column, Math.min(column + 1, columns.size() - 1), vector, end, dots);
    }
    ScalarSpanLoops.addDots(columns, first, vector, dots, end);
  }

  private static void addOne(
      ComplexVector column, double re, double im, ComplexVector sum, int from, int to) {
    DoubleVector factorRe = broadcast(SPECIES, re);
    DoubleVector factorIm = broadcast(SPECIES, im);
    for (int i = from; i < to; i += LANES) {
      DoubleVector columnRe = fromArray(SPECIES, column.re(), i);
      DoubleVector columnIm = fromArray(SPECIES, column.im(), i);
      columnRe
          .fma(factorRe, fromArray(SPECIES, sum.re(), i))
          .sub(columnIm.mul(factorIm))
          .intoArray(sum.re(), i);
      columnRe
          .fma(factorIm, columnIm.fma(factorRe, fromArray(SPECIES, sum.im(), i)))
          .intoArray(sum.im(), i);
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
    double[][] parts = {a.re(), a.im(), b.re(), b.im(), c.re(), c.im(), d.re(), d.im()};
    double[] sumRe = sum.re();
    double[] sumIm = sum.im();
    DoubleVector timesARe = broadcast(SPECIES, factors.re()[first]);
    DoubleVector timesAIm = broadcast(SPECIES, factors.im()[first]);
    DoubleVector timesBRe = broadcast(SPECIES, factors.re()[first + 1]);
    DoubleVector timesBIm = broadcast(SPECIES, factors.im()[first + 1]);
    DoubleVector timesCRe = broadcast(SPECIES, factors.re()[first + 2]);
    DoubleVector timesCIm = broadcast(SPECIES, factors.im()[first + 2]);
    DoubleVector timesDRe = broadcast(SPECIES, factors.re()[first + 3]);
    DoubleVector timesDIm = broadcast(SPECIES, factors.im()[first + 3]);
    for (int i = from; i < to; i += LANES) {
      DoubleVector re = fromArray(SPECIES, parts[0], i);
      DoubleVector im = fromArray(SPECIES, parts[1], i);
      DoubleVector plus = re.fma(timesARe, fromArray(SPECIES, sumRe, i));
      DoubleVector minus = im.mul(timesAIm);
      DoubleVector mixed = re.fma(timesAIm, im.fma(timesARe, fromArray(SPECIES, sumIm, i)));
      re = fromArray(SPECIES, parts[2], i);
      im = fromArray(SPECIES, parts[3], i);
      plus = re.fma(timesBRe, plus);
      minus = im.fma(timesBIm, minus);
      mixed = re.fma(timesBIm, im.fma(timesBRe, mixed));
      re = fromArray(SPECIES, parts[4], i);
      im = fromArray(SPECIES, parts[5], i);
      plus = re.fma(timesCRe, plus);
      minus = im.fma(timesCIm, minus);
      mixed = re.fma(timesCIm, im.fma(timesCRe, mixed));
      re = fromArray(SPECIES, parts[6], i);
      im = fromArray(SPECIES, parts[7], i);
      re.fma(timesDRe, plus).sub(im.fma(timesDIm, minus)).intoArray(sumRe, i);
      re.fma(timesDIm, im.fma(timesDRe, mixed)).intoArray(sumIm, i);
    }
  }

  private static void twoDots(
      List<ComplexVector> columns,
      int first,
      int second,
      ComplexVector vector,
      int end,
      ComplexVector dots) {
    double[] firstRe = columns.get(first).re();
    double[] firstIm = columns.get(first).im();
    double[] secondRe = columns.get(second).re();
    double[] secondIm = columns.get(second).im();
    DoubleVector sumARe = DoubleVector.zero(SPECIES);
    DoubleVector sumAIm = sumARe;
    DoubleVector sumBRe = sumARe;
    DoubleVector sumBIm = sumARe;
    for (int i = 0; i < end; i += LANES) {
      DoubleVector vectorRe = fromArray(SPECIES, vector.re(), i);
      DoubleVector vectorIm = fromArray(SPECIES, vector.im(), i);
      DoubleVector re = fromArray(SPECIES, firstRe, i);
      DoubleVector im = fromArray(SPECIES, firstIm, i);
      sumARe = sumARe.add(re.fma(vectorRe, im.mul(vectorIm)));
      sumAIm = sumAIm.add(re.mul(vectorIm).sub(im.mul(vectorRe)));
      re = fromArray(SPECIES, secondRe, i);
      im = fromArray(SPECIES, secondIm, i);
      sumBRe = sumBRe.add(re.fma(vectorRe, im.mul(vectorIm)));
      sumBIm = sumBIm.add(re.mul(vectorIm).sub(im.mul(vectorRe)));
    }
    dots.re()[first] = sumARe.reduceLanes(ADD);
    dots.im()[first] = sumAIm.reduceLanes(ADD);
    dots.re()[second] = sumBRe.reduceLanes(ADD);
    dots.im()[second] = sumBIm.reduceLanes(ADD);
  }
}
