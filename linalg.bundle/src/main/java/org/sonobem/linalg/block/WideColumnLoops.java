package org.sonobem.linalg.block;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link ColumnLoops} for columns of doubles and of floats, with sums in double. */
final class WideColumnLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> HALF =
      VectorSpecies.of(float.class, VectorShape.forBitSize(SPECIES.vectorBitSize() / 2));
  private static final int LANES = SPECIES.length();
  private static final int STEP = ColumnLoops.WIDE_STEP;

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
    int start = 2 * column * columns.paddedLength;
    DoubleVector scaleA = scale(columns, column);
    DoubleVector scaleB = scale(columns, column + 1);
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
      int from = start + i + 3 * (i & -STEP);
      DoubleVector firstRe = load(data, from);
      DoubleVector firstIm = load(data, from + STEP);
      DoubleVector secondRe = load(data, from + 2 * STEP);
      DoubleVector secondIm = load(data, from + 3 * STEP);
      DoubleVector re = load(x.re, at + i);
      DoubleVector im = load(x.im, at + i);
      sumARe = sumARe.add(firstRe.mul(re).sub(firstIm.mul(im)));
      sumAIm = sumAIm.add(firstRe.fma(im, firstIm.mul(re)));
      sumBRe = sumBRe.add(secondRe.mul(re).sub(secondIm.mul(im)));
      sumBIm = sumBIm.add(secondRe.fma(im, secondIm.mul(re)));
      firstRe
          .fma(
              timesARe,
              firstIm.fma(
                  minusAIm, secondRe.fma(timesBRe, secondIm.fma(minusBIm, load(y.re, at + i)))))
          .intoArray(y.re, at + i);
      firstRe
          .fma(
              timesAIm,
              firstIm.fma(
                  timesARe, secondRe.fma(timesBIm, secondIm.fma(timesBRe, load(y.im, at + i)))))
          .intoArray(y.im, at + i);
    }
    dots[2 * column] = sumARe.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 1] = sumAIm.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 2] = sumBRe.mul(scaleB).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 3] = sumBIm.mul(scaleB).reduceLanes(VectorOperators.ADD);
  }

  static void dotDoubles(PackedColumns columns, int column, WorkVector x, int at, double[] dots) {
    double[] data = columns.doubles;
    int start = 2 * column * columns.paddedLength;
    DoubleVector scaleA = scale(columns, column);
    DoubleVector scaleB = scale(columns, column + 1);
    DoubleVector sumARe = DoubleVector.zero(SPECIES);
    DoubleVector sumAIm = sumARe;
    DoubleVector sumBRe = sumARe;
    DoubleVector sumBIm = sumARe;
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i + 3 * (i & -STEP);
      DoubleVector firstRe = load(data, from);
      DoubleVector firstIm = load(data, from + STEP);
      DoubleVector secondRe = load(data, from + 2 * STEP);
      DoubleVector secondIm = load(data, from + 3 * STEP);
      DoubleVector re = load(x.re, at + i);
      DoubleVector im = load(x.im, at + i);
      sumARe = sumARe.add(firstRe.mul(re).sub(firstIm.mul(im)));
      sumAIm = sumAIm.add(firstRe.fma(im, firstIm.mul(re)));
      sumBRe = sumBRe.add(secondRe.mul(re).sub(secondIm.mul(im)));
      sumBIm = sumBIm.add(secondRe.fma(im, secondIm.mul(re)));
    }
    dots[2 * column] = sumARe.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 1] = sumAIm.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 2] = sumBRe.mul(scaleB).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 3] = sumBIm.mul(scaleB).reduceLanes(VectorOperators.ADD);
  }

  static void addDoubles(
      PackedColumns columns, int column, WorkVector y, int at, double[] coefficients) {
    double[] data = columns.doubles;
    int start = 2 * column * columns.paddedLength;
    DoubleVector scaleA = scale(columns, column);
    DoubleVector scaleB = scale(columns, column + 1);
    DoubleVector timesARe = scaleA.mul(coefficients[2 * column]);
    DoubleVector timesAIm = scaleA.mul(coefficients[2 * column + 1]);
    DoubleVector timesBRe = scaleB.mul(coefficients[2 * column + 2]);
    DoubleVector timesBIm = scaleB.mul(coefficients[2 * column + 3]);
    DoubleVector minusAIm = timesAIm.mul(-1);
    DoubleVector minusBIm = timesBIm.mul(-1);
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i + 3 * (i & -STEP);
      DoubleVector firstRe = load(data, from);
      DoubleVector firstIm = load(data, from + STEP);
      DoubleVector secondRe = load(data, from + 2 * STEP);
      DoubleVector secondIm = load(data, from + 3 * STEP);
      firstRe
          .fma(
              timesARe,
              firstIm.fma(
                  minusAIm, secondRe.fma(timesBRe, secondIm.fma(minusBIm, load(y.re, at + i)))))
          .intoArray(y.re, at + i);
      firstRe
          .fma(
              timesAIm,
              firstIm.fma(
                  timesARe, secondRe.fma(timesBIm, secondIm.fma(timesBRe, load(y.im, at + i)))))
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
    int start = 2 * column * columns.paddedLength;
    DoubleVector scaleA = scale(columns, column);
    DoubleVector scaleB = scale(columns, column + 1);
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
      int from = start + i + 3 * (i & -STEP);
      DoubleVector firstRe = widen(data, from);
      DoubleVector firstIm = widen(data, from + STEP);
      DoubleVector secondRe = widen(data, from + 2 * STEP);
      DoubleVector secondIm = widen(data, from + 3 * STEP);
      DoubleVector re = load(x.re, at + i);
      DoubleVector im = load(x.im, at + i);
      sumARe = sumARe.add(firstRe.mul(re).sub(firstIm.mul(im)));
      sumAIm = sumAIm.add(firstRe.fma(im, firstIm.mul(re)));
      sumBRe = sumBRe.add(secondRe.mul(re).sub(secondIm.mul(im)));
      sumBIm = sumBIm.add(secondRe.fma(im, secondIm.mul(re)));
      firstRe
          .fma(
              timesARe,
              firstIm.fma(
                  minusAIm, secondRe.fma(timesBRe, secondIm.fma(minusBIm, load(y.re, at + i)))))
          .intoArray(y.re, at + i);
      firstRe
          .fma(
              timesAIm,
              firstIm.fma(
                  timesARe, secondRe.fma(timesBIm, secondIm.fma(timesBRe, load(y.im, at + i)))))
          .intoArray(y.im, at + i);
    }
    dots[2 * column] = sumARe.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 1] = sumAIm.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 2] = sumBRe.mul(scaleB).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 3] = sumBIm.mul(scaleB).reduceLanes(VectorOperators.ADD);
  }

  static void dotFloats(PackedColumns columns, int column, WorkVector x, int at, double[] dots) {
    float[] data = columns.floats;
    int start = 2 * column * columns.paddedLength;
    DoubleVector scaleA = scale(columns, column);
    DoubleVector scaleB = scale(columns, column + 1);
    DoubleVector sumARe = DoubleVector.zero(SPECIES);
    DoubleVector sumAIm = sumARe;
    DoubleVector sumBRe = sumARe;
    DoubleVector sumBIm = sumARe;
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i + 3 * (i & -STEP);
      DoubleVector firstRe = widen(data, from);
      DoubleVector firstIm = widen(data, from + STEP);
      DoubleVector secondRe = widen(data, from + 2 * STEP);
      DoubleVector secondIm = widen(data, from + 3 * STEP);
      DoubleVector re = load(x.re, at + i);
      DoubleVector im = load(x.im, at + i);
      sumARe = sumARe.add(firstRe.mul(re).sub(firstIm.mul(im)));
      sumAIm = sumAIm.add(firstRe.fma(im, firstIm.mul(re)));
      sumBRe = sumBRe.add(secondRe.mul(re).sub(secondIm.mul(im)));
      sumBIm = sumBIm.add(secondRe.fma(im, secondIm.mul(re)));
    }
    dots[2 * column] = sumARe.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 1] = sumAIm.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 2] = sumBRe.mul(scaleB).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 3] = sumBIm.mul(scaleB).reduceLanes(VectorOperators.ADD);
  }

  static void addFloats(
      PackedColumns columns, int column, WorkVector y, int at, double[] coefficients) {
    float[] data = columns.floats;
    int start = 2 * column * columns.paddedLength;
    DoubleVector scaleA = scale(columns, column);
    DoubleVector scaleB = scale(columns, column + 1);
    DoubleVector timesARe = scaleA.mul(coefficients[2 * column]);
    DoubleVector timesAIm = scaleA.mul(coefficients[2 * column + 1]);
    DoubleVector timesBRe = scaleB.mul(coefficients[2 * column + 2]);
    DoubleVector timesBIm = scaleB.mul(coefficients[2 * column + 3]);
    DoubleVector minusAIm = timesAIm.mul(-1);
    DoubleVector minusBIm = timesBIm.mul(-1);
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i + 3 * (i & -STEP);
      DoubleVector firstRe = widen(data, from);
      DoubleVector firstIm = widen(data, from + STEP);
      DoubleVector secondRe = widen(data, from + 2 * STEP);
      DoubleVector secondIm = widen(data, from + 3 * STEP);
      firstRe
          .fma(
              timesARe,
              firstIm.fma(
                  minusAIm, secondRe.fma(timesBRe, secondIm.fma(minusBIm, load(y.re, at + i)))))
          .intoArray(y.re, at + i);
      firstRe
          .fma(
              timesAIm,
              firstIm.fma(
                  timesARe, secondRe.fma(timesBIm, secondIm.fma(timesBRe, load(y.im, at + i)))))
          .intoArray(y.im, at + i);
    }
  }

  private static DoubleVector scale(PackedColumns columns, int column) {
    return load(ALTERNATING, 0)
        .mul(columns.scales[2 * column])
        .add(load(ALTERNATING, 1).mul(columns.scales[2 * column + 1]));
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  private static DoubleVector widen(float[] array, int index) {
    return (DoubleVector)
        FloatVector.fromArray(HALF, array, index).convertShape(VectorOperators.F2D, SPECIES, 0);
  }
}
