package org.sonobem.operators.potential;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sonobem.operators.potential.CloudSum.STRETCH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.sonobem.api.operator.FloatKernel;

/** The loops of {@link FloatCloudSum}, with one point of the cloud in each lane. */
final class FloatCloudLoops {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > FloatKernel.GROUP
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Adding this rounds to a whole number, which then stands in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  private FloatCloudLoops() {}

  static void separations(
      float[] target, float[] points, int count, float[] squared, float[] heights) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector x =
          fromArray(SPECIES, points, i)
              .sub(broadcast(SPECIES, target[0]))
              .add(fromArray(SPECIES, points, 3 * STRETCH + i).sub(broadcast(SPECIES, target[3])));
      FloatVector y =
          fromArray(SPECIES, points, STRETCH + i)
              .sub(broadcast(SPECIES, target[1]))
              .add(fromArray(SPECIES, points, 4 * STRETCH + i).sub(broadcast(SPECIES, target[4])));
      FloatVector z =
          fromArray(SPECIES, points, 2 * STRETCH + i)
              .sub(broadcast(SPECIES, target[2]))
              .add(fromArray(SPECIES, points, 5 * STRETCH + i).sub(broadcast(SPECIES, target[5])));
      x.fma(x, y.fma(y, z.mul(z))).intoArray(squared, i);
      x.fma(
              fromArray(SPECIES, points, 6 * STRETCH + i),
              y.fma(
                  fromArray(SPECIES, points, 7 * STRETCH + i),
                  z.mul(fromArray(SPECIES, points, 8 * STRETCH + i))))
          .intoArray(heights, i);
    }
  }

  /**
   * Writes a run of cosines and one of sines, good to 1e-6.
   *
   * @param wave its direction, and its phase at the points' origin in half turns
   */
  static void planeWave(float[] wave, float[] points, int count, float[] values, float[] heights) {
    FloatVector x = broadcast(SPECIES, wave[0]);
    FloatVector y = broadcast(SPECIES, wave[1]);
    FloatVector z = broadcast(SPECIES, wave[2]);
    FloatVector start = broadcast(SPECIES, wave[3]);
    for (int i = 0; i < count; i += LANES) {
      FloatVector halfTurns =
          x.fma(
                  fromArray(SPECIES, points, i),
                  y.fma(
                      fromArray(SPECIES, points, STRETCH + i),
                      z.mul(fromArray(SPECIES, points, 2 * STRETCH + i))))
              .fma(broadcast(SPECIES, (float) (1 / Math.PI)), start);
      FloatVector rounded = halfTurns.add(broadcast(SPECIES, ROUNDER));
      FloatVector rest = halfTurns.sub(rounded.sub(broadcast(SPECIES, ROUNDER)));
      FloatVector square = rest.mul(rest);
      // An odd number of half turns flips the sign.
      FloatVector sign =
          rounded
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHL, 31)
              .lanewise(VectorOperators.OR, Float.floatToRawIntBits(1))
              .reinterpretAsFloats();
      square
          .fma(broadcast(SPECIES, 0.22008064f), broadcast(SPECIES, -1.3320938f))
          .fma(square, broadcast(SPECIES, 4.058451f))
          .fma(square, broadcast(SPECIES, -4.9347954f))
          .fma(square, broadcast(SPECIES, 1f))
          .mul(sign)
          .intoArray(values, i);
      square
          .fma(broadcast(SPECIES, -0.55851805f), broadcast(SPECIES, 2.5437477f))
          .fma(square, broadcast(SPECIES, -5.167407f))
          .fma(square, broadcast(SPECIES, (float) Math.PI))
          .mul(rest.mul(sign))
          .intoArray(values, count + i);
      x.fma(
              fromArray(SPECIES, points, 6 * STRETCH + i),
              y.fma(
                  fromArray(SPECIES, points, 7 * STRETCH + i),
                  z.mul(fromArray(SPECIES, points, 8 * STRETCH + i))))
          .intoArray(heights, i);
    }
  }

  /** The field of the monopoles, and of the dipoles through the values from {@code slopes} on. */
  static void dot(
      float[] values, int slopes, float[] heights, float[] strengths, int count, float[] sum) {
    FloatVector re = broadcast(SPECIES, 0f);
    FloatVector im = re;
    for (int i = 0; i < count; i += LANES) {
      FloatVector a = fromArray(SPECIES, values, slopes + i);
      FloatVector b = fromArray(SPECIES, values, slopes + count + i);
      FloatVector c = fromArray(SPECIES, strengths, 2 * STRETCH + i);
      FloatVector d = fromArray(SPECIES, strengths, 3 * STRETCH + i);
      FloatVector height = fromArray(SPECIES, heights, i);
      FloatVector dipoleRe = a.mul(c).sub(b.mul(d));
      FloatVector dipoleIm = a.fma(d, b.mul(c));
      a = fromArray(SPECIES, values, i);
      b = fromArray(SPECIES, values, count + i);
      c = fromArray(SPECIES, strengths, i);
      d = fromArray(SPECIES, strengths, STRETCH + i);
      re = dipoleRe.fma(height, a.mul(c).sub(b.mul(d))).add(re);
      im = dipoleIm.fma(height, a.fma(d, b.mul(c))).add(im);
    }
    sum[0] = re.reduceLanes(VectorOperators.ADD);
    sum[1] = im.reduceLanes(VectorOperators.ADD);
  }
}
