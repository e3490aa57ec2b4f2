package org.sonobem.linalg.block;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link ColumnLoops} for sixteen-bit columns, with sums in float. */
final class NarrowColumnLoops {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> HALF =
      VectorSpecies.of(short.class, VectorShape.forBitSize(SPECIES.vectorBitSize() / 2));
  private static final int LANES = SPECIES.length();
  private static final int STEP = ColumnLoops.NARROW_STEP;

  /** Ones in the even lanes from index 0, and in the odd lanes from index 1. */
  private static final float[] ALTERNATING = {1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1};

  private NarrowColumnLoops() {}

  static void sweep(
      PackedColumns columns,
      int column,
      WorkVector x,
      WorkVector y,
      int at,
      double[] coefficients,
      double[] dots) {
    short[] data = columns.shorts;
    int start = 2 * column * columns.paddedLength;
    FloatVector scaleA = scale(columns, column);
    FloatVector scaleB = scale(columns, column + 1);
    FloatVector timesARe = scaleA.mul((float) coefficients[2 * column]);
    FloatVector timesAIm = scaleA.mul((float) coefficients[2 * column + 1]);
    FloatVector timesBRe = scaleB.mul((float) coefficients[2 * column + 2]);
    FloatVector timesBIm = scaleB.mul((float) coefficients[2 * column + 3]);
    FloatVector minusAIm = timesAIm.mul(-1);
    FloatVector minusBIm = timesBIm.mul(-1);
    FloatVector sumARe = FloatVector.zero(SPECIES);
    FloatVector sumAIm = sumARe;
    FloatVector sumBRe = sumARe;
    FloatVector sumBIm = sumARe;
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i + 3 * (i & -STEP);
      FloatVector firstRe = load(data, from);
      FloatVector firstIm = load(data, from + STEP);
      FloatVector secondRe = load(data, from + 2 * STEP);
      FloatVector secondIm = load(data, from + 3 * STEP);
      FloatVector re = load(x.narrowRe, at + i);
      FloatVector im = load(x.narrowIm, at + i);
      sumARe = sumARe.add(firstRe.mul(re).sub(firstIm.mul(im)));
      sumAIm = sumAIm.add(firstRe.fma(im, firstIm.mul(re)));
      sumBRe = sumBRe.add(secondRe.mul(re).sub(secondIm.mul(im)));
      sumBIm = sumBIm.add(secondRe.fma(im, secondIm.mul(re)));
      firstRe
          .fma(
              timesARe,
              firstIm.fma(
                  minusAIm,
                  secondRe.fma(timesBRe, secondIm.fma(minusBIm, load(y.narrowRe, at + i)))))
          .intoArray(y.narrowRe, at + i);
      firstRe
          .fma(
              timesAIm,
              firstIm.fma(
                  timesARe,
                  secondRe.fma(timesBIm, secondIm.fma(timesBRe, load(y.narrowIm, at + i)))))
          .intoArray(y.narrowIm, at + i);
    }
    dots[2 * column] = sumARe.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 1] = sumAIm.mul(scaleA).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 2] = sumBRe.mul(scaleB).reduceLanes(VectorOperators.ADD);
    dots[2 * column + 3] = sumBIm.mul(scaleB).reduceLanes(VectorOperators.ADD);
  }

  static void dot(PackedColumns columns, int column, WorkVector x, int at, double[] dots) {
    short[] data = columns.shorts;
    int start = 2 * column * columns.paddedLength;
    FloatVector scaleA = scale(columns, column);
    FloatVector scaleB = scale(columns, column + 1);
    FloatVector sumARe = FloatVector.zero(SPECIES);
    FloatVector sumAIm = sumARe;
    FloatVector sumBRe = sumARe;
    FloatVector sumBIm = sumARe;
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i + 3 * (i & -STEP);
      FloatVector firstRe = load(data, from);
      FloatVector firstIm = load(data, from + STEP);
      FloatVector secondRe = load(data, from + 2 * STEP);
      FloatVector secondIm = load(data, from + 3 * STEP);
      FloatVector re = load(x.narrowRe, at + i);
      FloatVector im = load(x.narrowIm, at + i);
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

  static void add(PackedColumns columns, int column, WorkVector y, int at, double[] coefficients) {
    short[] data = columns.shorts;
    int start = 2 * column * columns.paddedLength;
    FloatVector scaleA = scale(columns, column);
    FloatVector scaleB = scale(columns, column + 1);
    FloatVector timesARe = scaleA.mul((float) coefficients[2 * column]);
    FloatVector timesAIm = scaleA.mul((float) coefficients[2 * column + 1]);
    FloatVector timesBRe = scaleB.mul((float) coefficients[2 * column + 2]);
    FloatVector timesBIm = scaleB.mul((float) coefficients[2 * column + 3]);
    FloatVector minusAIm = timesAIm.mul(-1);
    FloatVector minusBIm = timesBIm.mul(-1);
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i + 3 * (i & -STEP);
      FloatVector firstRe = load(data, from);
      FloatVector firstIm = load(data, from + STEP);
      FloatVector secondRe = load(data, from + 2 * STEP);
      FloatVector secondIm = load(data, from + 3 * STEP);
      firstRe
          .fma(
              timesARe,
              firstIm.fma(
                  minusAIm,
                  secondRe.fma(timesBRe, secondIm.fma(minusBIm, load(y.narrowRe, at + i)))))
          .intoArray(y.narrowRe, at + i);
      firstRe
          .fma(
              timesAIm,
              firstIm.fma(
                  timesARe,
                  secondRe.fma(timesBIm, secondIm.fma(timesBRe, load(y.narrowIm, at + i)))))
          .intoArray(y.narrowIm, at + i);
    }
  }

  private static FloatVector scale(PackedColumns columns, int column) {
    return load(ALTERNATING, 0)
        .mul((float) columns.scales[2 * column])
        .add(load(ALTERNATING, 1).mul((float) columns.scales[2 * column + 1]));
  }

  private static FloatVector load(float[] array, int index) {
    return FloatVector.fromArray(SPECIES, array, index);
  }

  private static FloatVector load(short[] array, int index) {
    return (FloatVector)
        ShortVector.fromArray(HALF, array, index).convertShape(VectorOperators.S2F, SPECIES, 0);
  }
}
