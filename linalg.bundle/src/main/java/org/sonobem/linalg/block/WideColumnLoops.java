package org.sonobem.linalg.block;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.F2D;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link ColumnLoops} for columns of doubles and of floats, with sums in double. */
final class WideColumnLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> HALF =
      VectorSpecies.of(float.class, VectorShape.forBitSize(SPECIES.vectorBitSize() / 2));
  private static final int LANES = SPECIES.length();

  /** Ones in the even lanes from index 0, and in the odd lanes from index 1. */
  private static final double[] ALTERNATING = {1, 0, 1, 0, 1, 0, 1, 0, 1};

  private WideColumnLoops() {}

  static void sweepDoubles(
      PackedColumns columns,
      int column,
      WorkVector x,
      WorkVector y,
      int at,
      double[] coefficients,
      double[] dots) {
    double[] data = columns.doubles;
    int start = columns.start + column / 2 * columns.paddedLength;
    int stream = data.length / 4;
    int scales = columns.firstScale + 2 * column;
    DoubleVector even = fromArray(SPECIES, ALTERNATING, 0);
    DoubleVector odd = fromArray(SPECIES, ALTERNATING, 1);
    DoubleVector scaleA = even.mul(columns.scales[scales]).add(odd.mul(columns.scales[scales + 1]));
    DoubleVector scaleB =
        even.mul(columns.scales[scales + 2]).add(odd.mul(columns.scales[scales + 3]));
    DoubleVector timesARe = scaleA.mul(coefficients[2 * column]);
    DoubleVector timesAIm = scaleA.mul(coefficients[2 * column + 1]);
    DoubleVector timesBRe = scaleB.mul(coefficients[2 * column + 2]);
    DoubleVector timesBIm = scaleB.mul(coefficients[2 * column + 3]);
    DoubleVector minusAIm = timesAIm.mul(-1);
    DoubleVector minusBIm = timesBIm.mul(-1);
    DoubleVector sumARe = DoubleVector.zero(SPECIES);
    DoubleVector sumAIm = sumARe;
    DoubleVector sumBRe = sumARe;
    DoubleVector sumBIm = sumARe;
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i;
      DoubleVector firstRe = fromArray(SPECIES, data, from);
      DoubleVector firstIm = fromArray(SPECIES, data, from + stream);
      DoubleVector secondRe = fromArray(SPECIES, data, from + 2 * stream);
      DoubleVector secondIm = fromArray(SPECIES, data, from + 3 * stream);
      timesARe
          .fma(
              firstRe,
              minusAIm.fma(
                  firstIm,
                  timesBRe.fma(secondRe, minusBIm.fma(secondIm, fromArray(SPECIES, y.re, at + i)))))
          .intoArray(y.re, at + i);
      timesAIm
          .fma(
              firstRe,
              timesARe.fma(
                  firstIm,
                  timesBIm.fma(secondRe, timesBRe.fma(secondIm, fromArray(SPECIES, y.im, at + i)))))
          .intoArray(y.im, at + i);
      DoubleVector re = fromArray(SPECIES, x.re, at + i);
      DoubleVector im = fromArray(SPECIES, x.im, at + i);
      sumARe = re.mul(firstRe).sub(im.mul(firstIm)).add(sumARe);
      sumAIm = im.fma(firstRe, re.mul(firstIm)).add(sumAIm);
      sumBRe = re.mul(secondRe).sub(im.mul(secondIm)).add(sumBRe);
      sumBIm = im.fma(secondRe, re.mul(secondIm)).add(sumBIm);
    }
    dots[2 * column] = scaleA.mul(sumARe).reduceLanes(ADD);
    dots[2 * column + 1] = scaleA.mul(sumAIm).reduceLanes(ADD);
    dots[2 * column + 2] = scaleB.mul(sumBRe).reduceLanes(ADD);
    dots[2 * column + 3] = scaleB.mul(sumBIm).reduceLanes(ADD);
  }

  static void dotDoubles(PackedColumns columns, int column, WorkVector x, int at, double[] dots) {
    double[] data = columns.doubles;
    int start = columns.start + column / 2 * columns.paddedLength;
    int stream = data.length / 4;
    int scales = columns.firstScale + 2 * column;
    DoubleVector even = fromArray(SPECIES, ALTERNATING, 0);
    DoubleVector odd = fromArray(SPECIES, ALTERNATING, 1);
    DoubleVector scaleA = even.mul(columns.scales[scales]).add(odd.mul(columns.scales[scales + 1]));
    DoubleVector scaleB =
        even.mul(columns.scales[scales + 2]).add(odd.mul(columns.scales[scales + 3]));
    DoubleVector sumARe = DoubleVector.zero(SPECIES);
    DoubleVector sumAIm = sumARe;
    DoubleVector sumBRe = sumARe;
    DoubleVector sumBIm = sumARe;
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i;
      DoubleVector firstRe = fromArray(SPECIES, data, from);
      DoubleVector firstIm = fromArray(SPECIES, data, from + stream);
      DoubleVector secondRe = fromArray(SPECIES, data, from + 2 * stream);
      DoubleVector secondIm = fromArray(SPECIES, data, from + 3 * stream);
      DoubleVector re = fromArray(SPECIES, x.re, at + i);
      DoubleVector im = fromArray(SPECIES, x.im, at + i);
      sumARe = re.mul(firstRe).sub(im.mul(firstIm)).add(sumARe);
      sumAIm = im.fma(firstRe, re.mul(firstIm)).add(sumAIm);
      sumBRe = re.mul(secondRe).sub(im.mul(secondIm)).add(sumBRe);
      sumBIm = im.fma(secondRe, re.mul(secondIm)).add(sumBIm);
    }
    dots[2 * column] = scaleA.mul(sumARe).reduceLanes(ADD);
    dots[2 * column + 1] = scaleA.mul(sumAIm).reduceLanes(ADD);
    dots[2 * column + 2] = scaleB.mul(sumBRe).reduceLanes(ADD);
    dots[2 * column + 3] = scaleB.mul(sumBIm).reduceLanes(ADD);
  }

  static void addDoubles(
      PackedColumns columns, int column, WorkVector y, int at, double[] coefficients) {
    double[] data = columns.doubles;
    int start = columns.start + column / 2 * columns.paddedLength;
    int stream = data.length / 4;
    int scales = columns.firstScale + 2 * column;
    DoubleVector even = fromArray(SPECIES, ALTERNATING, 0);
    DoubleVector odd = fromArray(SPECIES, ALTERNATING, 1);
    DoubleVector scaleA = even.mul(columns.scales[scales]).add(odd.mul(columns.scales[scales + 1]));
    DoubleVector scaleB =
        even.mul(columns.scales[scales + 2]).add(odd.mul(columns.scales[scales + 3]));
    DoubleVector timesARe = scaleA.mul(coefficients[2 * column]);
    DoubleVector timesAIm = scaleA.mul(coefficients[2 * column + 1]);
    DoubleVector timesBRe = scaleB.mul(coefficients[2 * column + 2]);
    DoubleVector timesBIm = scaleB.mul(coefficients[2 * column + 3]);
    DoubleVector minusAIm = timesAIm.mul(-1);
    DoubleVector minusBIm = timesBIm.mul(-1);
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i;
      DoubleVector firstRe = fromArray(SPECIES, data, from);
      DoubleVector firstIm = fromArray(SPECIES, data, from + stream);
      DoubleVector secondRe = fromArray(SPECIES, data, from + 2 * stream);
      DoubleVector secondIm = fromArray(SPECIES, data, from + 3 * stream);
      timesARe
          .fma(
              firstRe,
              minusAIm.fma(
                  firstIm,
                  timesBRe.fma(secondRe, minusBIm.fma(secondIm, fromArray(SPECIES, y.re, at + i)))))
          .intoArray(y.re, at + i);
      timesAIm
          .fma(
              firstRe,
              timesARe.fma(
                  firstIm,
                  timesBIm.fma(secondRe, timesBRe.fma(secondIm, fromArray(SPECIES, y.im, at + i)))))
          .intoArray(y.im, at + i);
    }
  }

  static void sweepFloats(
      PackedColumns columns,
      int column,
      WorkVector x,
      WorkVector y,
      int at,
      double[] coefficients,
      double[] dots) {
    float[] data = columns.floats;
    int start = columns.start + column / 2 * columns.paddedLength;
    int stream = data.length / 4;
    int scales = columns.firstScale + 2 * column;
    DoubleVector even = fromArray(SPECIES, ALTERNATING, 0);
    DoubleVector odd = fromArray(SPECIES, ALTERNATING, 1);
    DoubleVector scaleA = even.mul(columns.scales[scales]).add(odd.mul(columns.scales[scales + 1]));
    DoubleVector scaleB =
        even.mul(columns.scales[scales + 2]).add(odd.mul(columns.scales[scales + 3]));
    DoubleVector timesARe = scaleA.mul(coefficients[2 * column]);
    DoubleVector timesAIm = scaleA.mul(coefficients[2 * column + 1]);
    DoubleVector timesBRe = scaleB.mul(coefficients[2 * column + 2]);
    DoubleVector timesBIm = scaleB.mul(coefficients[2 * column + 3]);
    DoubleVector minusAIm = timesAIm.mul(-1);
    DoubleVector minusBIm = timesBIm.mul(-1);
    DoubleVector sumARe = DoubleVector.zero(SPECIES);
    DoubleVector sumAIm = sumARe;
    DoubleVector sumBRe = sumARe;
    DoubleVector sumBIm = sumARe;
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i;
      DoubleVector firstRe =
          (DoubleVector) FloatVector.fromArray(HALF, data, from).convertShape(F2D, SPECIES, 0);
      DoubleVector firstIm =
          (DoubleVector)
              FloatVector.fromArray(HALF, data, from + stream).convertShape(F2D, SPECIES, 0);
      DoubleVector secondRe =
          (DoubleVector)
              FloatVector.fromArray(HALF, data, from + 2 * stream).convertShape(F2D, SPECIES, 0);
      DoubleVector secondIm =
          (DoubleVector)
              FloatVector.fromArray(HALF, data, from + 3 * stream).convertShape(F2D, SPECIES, 0);
      timesARe
          .fma(
              firstRe,
              minusAIm.fma(
                  firstIm,
                  timesBRe.fma(secondRe, minusBIm.fma(secondIm, fromArray(SPECIES, y.re, at + i)))))
          .intoArray(y.re, at + i);
      timesAIm
          .fma(
              firstRe,
              timesARe.fma(
                  firstIm,
                  timesBIm.fma(secondRe, timesBRe.fma(secondIm, fromArray(SPECIES, y.im, at + i)))))
          .intoArray(y.im, at + i);
      DoubleVector re = fromArray(SPECIES, x.re, at + i);
      DoubleVector im = fromArray(SPECIES, x.im, at + i);
      sumARe = re.mul(firstRe).sub(im.mul(firstIm)).add(sumARe);
      sumAIm = im.fma(firstRe, re.mul(firstIm)).add(sumAIm);
      sumBRe = re.mul(secondRe).sub(im.mul(secondIm)).add(sumBRe);
      sumBIm = im.fma(secondRe, re.mul(secondIm)).add(sumBIm);
    }
    dots[2 * column] = scaleA.mul(sumARe).reduceLanes(ADD);
    dots[2 * column + 1] = scaleA.mul(sumAIm).reduceLanes(ADD);
    dots[2 * column + 2] = scaleB.mul(sumBRe).reduceLanes(ADD);
    dots[2 * column + 3] = scaleB.mul(sumBIm).reduceLanes(ADD);
  }

  static void dotFloats(PackedColumns columns, int column, WorkVector x, int at, double[] dots) {
    float[] data = columns.floats;
    int start = columns.start + column / 2 * columns.paddedLength;
    int stream = data.length / 4;
    int scales = columns.firstScale + 2 * column;
    DoubleVector even = fromArray(SPECIES, ALTERNATING, 0);
    DoubleVector odd = fromArray(SPECIES, ALTERNATING, 1);
    DoubleVector scaleA = even.mul(columns.scales[scales]).add(odd.mul(columns.scales[scales + 1]));
    DoubleVector scaleB =
        even.mul(columns.scales[scales + 2]).add(odd.mul(columns.scales[scales + 3]));
    DoubleVector sumARe = DoubleVector.zero(SPECIES);
    DoubleVector sumAIm = sumARe;
    DoubleVector sumBRe = sumARe;
    DoubleVector sumBIm = sumARe;
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i;
      DoubleVector firstRe =
          (DoubleVector) FloatVector.fromArray(HALF, data, from).convertShape(F2D, SPECIES, 0);
      DoubleVector firstIm =
          (DoubleVector)
              FloatVector.fromArray(HALF, data, from + stream).convertShape(F2D, SPECIES, 0);
      DoubleVector secondRe =
          (DoubleVector)
              FloatVector.fromArray(HALF, data, from + 2 * stream).convertShape(F2D, SPECIES, 0);
      DoubleVector secondIm =
          (DoubleVector)
              FloatVector.fromArray(HALF, data, from + 3 * stream).convertShape(F2D, SPECIES, 0);
      DoubleVector re = fromArray(SPECIES, x.re, at + i);
      DoubleVector im = fromArray(SPECIES, x.im, at + i);
      sumARe = re.mul(firstRe).sub(im.mul(firstIm)).add(sumARe);
      sumAIm = im.fma(firstRe, re.mul(firstIm)).add(sumAIm);
      sumBRe = re.mul(secondRe).sub(im.mul(secondIm)).add(sumBRe);
      sumBIm = im.fma(secondRe, re.mul(secondIm)).add(sumBIm);
    }
    dots[2 * column] = scaleA.mul(sumARe).reduceLanes(ADD);
    dots[2 * column + 1] = scaleA.mul(sumAIm).reduceLanes(ADD);
    dots[2 * column + 2] = scaleB.mul(sumBRe).reduceLanes(ADD);
    dots[2 * column + 3] = scaleB.mul(sumBIm).reduceLanes(ADD);
  }

  static void addFloats(
      PackedColumns columns, int column, WorkVector y, int at, double[] coefficients) {
    float[] data = columns.floats;
    int start = columns.start + column / 2 * columns.paddedLength;
    int stream = data.length / 4;
    int scales = columns.firstScale + 2 * column;
    DoubleVector even = fromArray(SPECIES, ALTERNATING, 0);
    DoubleVector odd = fromArray(SPECIES, ALTERNATING, 1);
    DoubleVector scaleA = even.mul(columns.scales[scales]).add(odd.mul(columns.scales[scales + 1]));
    DoubleVector scaleB =
        even.mul(columns.scales[scales + 2]).add(odd.mul(columns.scales[scales + 3]));
    DoubleVector timesARe = scaleA.mul(coefficients[2 * column]);
    DoubleVector timesAIm = scaleA.mul(coefficients[2 * column + 1]);
    DoubleVector timesBRe = scaleB.mul(coefficients[2 * column + 2]);
    DoubleVector timesBIm = scaleB.mul(coefficients[2 * column + 3]);
    DoubleVector minusAIm = timesAIm.mul(-1);
    DoubleVector minusBIm = timesBIm.mul(-1);
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i;
      DoubleVector firstRe =
          (DoubleVector) FloatVector.fromArray(HALF, data, from).convertShape(F2D, SPECIES, 0);
      DoubleVector firstIm =
          (DoubleVector)
              FloatVector.fromArray(HALF, data, from + stream).convertShape(F2D, SPECIES, 0);
      DoubleVector secondRe =
          (DoubleVector)
              FloatVector.fromArray(HALF, data, from + 2 * stream).convertShape(F2D, SPECIES, 0);
      DoubleVector secondIm =
          (DoubleVector)
              FloatVector.fromArray(HALF, data, from + 3 * stream).convertShape(F2D, SPECIES, 0);
      timesARe
          .fma(
              firstRe,
              minusAIm.fma(
                  firstIm,
                  timesBRe.fma(secondRe, minusBIm.fma(secondIm, fromArray(SPECIES, y.re, at + i)))))
          .intoArray(y.re, at + i);
      timesAIm
          .fma(
              firstRe,
              timesARe.fma(
                  firstIm,
                  timesBIm.fma(secondRe, timesBRe.fma(secondIm, fromArray(SPECIES, y.im, at + i)))))
          .intoArray(y.im, at + i);
    }
  }

  static void widen(float[] narrow, double[] wide, int at, int count) {
    for (int i = at; i < at + count; i += LANES) {
      fromArray(SPECIES, wide, i)
          .add(FloatVector.fromArray(HALF, narrow, i).convertShape(F2D, SPECIES, 0))
          .intoArray(wide, i);
    }
    Arrays.fill(narrow, at, at + count, 0);
  }
}
