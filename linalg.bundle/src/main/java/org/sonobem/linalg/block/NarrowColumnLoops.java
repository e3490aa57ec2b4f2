package org.sonobem.linalg.block;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.S2F;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link ColumnLoops} for sixteen-bit columns, with sums in float. */
final class NarrowColumnLoops {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> HALF =
      VectorSpecies.of(short.class, VectorShape.forBitSize(SPECIES.vectorBitSize() / 2));
  private static final int LANES = SPECIES.length();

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
    int start = columns.start + column / 2 * columns.paddedLength;
    int stream = data.length / 4;
    int scales = columns.firstScale + 2 * column;
    FloatVector even = fromArray(SPECIES, ALTERNATING, 0);
    FloatVector odd = fromArray(SPECIES, ALTERNATING, 1);
    FloatVector scaleA =
        even.mul((float) columns.scales[scales]).add(odd.mul((float) columns.scales[scales + 1]));
    FloatVector scaleB =
        even.mul((float) columns.scales[scales + 2])
            .add(odd.mul((float) columns.scales[scales + 3]));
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
      int from = start + i;
      FloatVector firstRe =
          (FloatVector) ShortVector.fromArray(HALF, data, from).convertShape(S2F, SPECIES, 0);
      FloatVector firstIm =
          (FloatVector)
              ShortVector.fromArray(HALF, data, from + stream).convertShape(S2F, SPECIES, 0);
      FloatVector secondRe =
          (FloatVector)
              ShortVector.fromArray(HALF, data, from + 2 * stream).convertShape(S2F, SPECIES, 0);
      FloatVector secondIm =
          (FloatVector)
              ShortVector.fromArray(HALF, data, from + 3 * stream).convertShape(S2F, SPECIES, 0);
      timesARe
          .fma(
              firstRe,
              minusAIm.fma(
                  firstIm,
                  timesBRe.fma(
                      secondRe, minusBIm.fma(secondIm, fromArray(SPECIES, y.narrowRe, at + i)))))
          .intoArray(y.narrowRe, at + i);
      timesAIm
          .fma(
              firstRe,
              timesARe.fma(
                  firstIm,
                  timesBIm.fma(
                      secondRe, timesBRe.fma(secondIm, fromArray(SPECIES, y.narrowIm, at + i)))))
          .intoArray(y.narrowIm, at + i);
      FloatVector re = fromArray(SPECIES, x.narrowRe, at + i);
      FloatVector im = fromArray(SPECIES, x.narrowIm, at + i);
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

  static void dot(PackedColumns columns, int column, WorkVector x, int at, double[] dots) {
    short[] data = columns.shorts;
    int start = columns.start + column / 2 * columns.paddedLength;
    int stream = data.length / 4;
    int scales = columns.firstScale + 2 * column;
    FloatVector even = fromArray(SPECIES, ALTERNATING, 0);
    FloatVector odd = fromArray(SPECIES, ALTERNATING, 1);
    FloatVector scaleA =
        even.mul((float) columns.scales[scales]).add(odd.mul((float) columns.scales[scales + 1]));
    FloatVector scaleB =
        even.mul((float) columns.scales[scales + 2])
            .add(odd.mul((float) columns.scales[scales + 3]));
    FloatVector sumARe = FloatVector.zero(SPECIES);
    FloatVector sumAIm = sumARe;
    FloatVector sumBRe = sumARe;
    FloatVector sumBIm = sumARe;
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i;
      FloatVector firstRe =
          (FloatVector) ShortVector.fromArray(HALF, data, from).convertShape(S2F, SPECIES, 0);
      FloatVector firstIm =
          (FloatVector)
              ShortVector.fromArray(HALF, data, from + stream).convertShape(S2F, SPECIES, 0);
      FloatVector secondRe =
          (FloatVector)
              ShortVector.fromArray(HALF, data, from + 2 * stream).convertShape(S2F, SPECIES, 0);
      FloatVector secondIm =
          (FloatVector)
              ShortVector.fromArray(HALF, data, from + 3 * stream).convertShape(S2F, SPECIES, 0);
      FloatVector re = fromArray(SPECIES, x.narrowRe, at + i);
      FloatVector im = fromArray(SPECIES, x.narrowIm, at + i);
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

  static void add(PackedColumns columns, int column, WorkVector y, int at, double[] coefficients) {
    short[] data = columns.shorts;
    int start = columns.start + column / 2 * columns.paddedLength;
    int stream = data.length / 4;
    int scales = columns.firstScale + 2 * column;
    FloatVector even = fromArray(SPECIES, ALTERNATING, 0);
    FloatVector odd = fromArray(SPECIES, ALTERNATING, 1);
    FloatVector scaleA =
        even.mul((float) columns.scales[scales]).add(odd.mul((float) columns.scales[scales + 1]));
    FloatVector scaleB =
        even.mul((float) columns.scales[scales + 2])
            .add(odd.mul((float) columns.scales[scales + 3]));
    FloatVector timesARe = scaleA.mul((float) coefficients[2 * column]);
    FloatVector timesAIm = scaleA.mul((float) coefficients[2 * column + 1]);
    FloatVector timesBRe = scaleB.mul((float) coefficients[2 * column + 2]);
    FloatVector timesBIm = scaleB.mul((float) coefficients[2 * column + 3]);
    FloatVector minusAIm = timesAIm.mul(-1);
    FloatVector minusBIm = timesBIm.mul(-1);
    for (int i = 0; i < columns.paddedLength; i += LANES) {
      int from = start + i;
      FloatVector firstRe =
          (FloatVector) ShortVector.fromArray(HALF, data, from).convertShape(S2F, SPECIES, 0);
      FloatVector firstIm =
          (FloatVector)
              ShortVector.fromArray(HALF, data, from + stream).convertShape(S2F, SPECIES, 0);
      FloatVector secondRe =
          (FloatVector)
              ShortVector.fromArray(HALF, data, from + 2 * stream).convertShape(S2F, SPECIES, 0);
      FloatVector secondIm =
          (FloatVector)
              ShortVector.fromArray(HALF, data, from + 3 * stream).convertShape(S2F, SPECIES, 0);
      timesARe
          .fma(
              firstRe,
              minusAIm.fma(
                  firstIm,
                  timesBRe.fma(
                      secondRe, minusBIm.fma(secondIm, fromArray(SPECIES, y.narrowRe, at + i)))))
          .intoArray(y.narrowRe, at + i);
      timesAIm
          .fma(
              firstRe,
              timesARe.fma(
                  firstIm,
                  timesBIm.fma(
                      secondRe, timesBRe.fma(secondIm, fromArray(SPECIES, y.narrowIm, at + i)))))
          .intoArray(y.narrowIm, at + i);
    }
  }
}
