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
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > FloatKernel.GROUP
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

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

  /** The field of the monopoles and the dipoles. */
  static void dot(float[] values, float[] heights, float[] strengths, int count, float[] sum) {
    FloatVector re = broadcast(SPECIES, 0f);
    FloatVector im = re;
    for (int i = 0; i < count; i += LANES) {
      FloatVector a = fromArray(SPECIES, values, 2 * count + i);
      FloatVector b = fromArray(SPECIES, values, 3 * count + i);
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
