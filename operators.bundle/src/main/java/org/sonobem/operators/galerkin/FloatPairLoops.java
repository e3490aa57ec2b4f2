package org.sonobem.operators.galerkin;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sonobem.api.operator.FloatKernel.GROUP;
import static org.sonobem.operators.galerkin.FloatLanes.LANES;
import static org.sonobem.operators.galerkin.FloatLanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** The {@link PairLoops} in single precision, over groups from {@link PairRule#inFloats}. */
final class FloatPairLoops {
  private FloatPairLoops() {}

  /**
   * Writes the squared distances, and both heights the length of {@code squared} apart.
   *
   * @param terms five each for x, y, z and the heights: a constant, and the four coordinates'
   *     slopes
   */
  static void separations(
      float[][] groups, int count, float[] terms, float[] squared, float[] heights) {
    for (int i = 0; i < count * GROUP; i += LANES) {
      float[] group = groups[i / GROUP];
      int lane = i & (GROUP - LANES);
      FloatVector a = fromArray(SPECIES, group, lane);
      FloatVector b = fromArray(SPECIES, group, GROUP + lane);
      FloatVector c = fromArray(SPECIES, group, 2 * GROUP + lane);
      FloatVector d = fromArray(SPECIES, group, 3 * GROUP + lane);
      FloatVector x =
          d.fma(
              broadcast(SPECIES, terms[4]),
              c.fma(
                  broadcast(SPECIES, terms[3]),
                  b.fma(
                      broadcast(SPECIES, terms[2]),
                      a.fma(broadcast(SPECIES, terms[1]), broadcast(SPECIES, terms[0])))));
      FloatVector y =
          d.fma(
              broadcast(SPECIES, terms[9]),
              c.fma(
                  broadcast(SPECIES, terms[8]),
                  b.fma(
                      broadcast(SPECIES, terms[7]),
                      a.fma(broadcast(SPECIES, terms[6]), broadcast(SPECIES, terms[5])))));
      FloatVector z =
          d.fma(
              broadcast(SPECIES, terms[14]),
              c.fma(
                  broadcast(SPECIES, terms[13]),
                  b.fma(
                      broadcast(SPECIES, terms[12]),
                      a.fma(broadcast(SPECIES, terms[11]), broadcast(SPECIES, terms[10])))));
      x.fma(x, y.fma(y, z.fma(z, broadcast(SPECIES, FloatStripLoops.TINY)))).intoArray(squared, i);
      b.fma(
              broadcast(SPECIES, terms[17]),
              a.fma(broadcast(SPECIES, terms[16]), broadcast(SPECIES, terms[15])))
          .intoArray(heights, i);
      d.fma(
              broadcast(SPECIES, terms[24]),
              c.fma(broadcast(SPECIES, terms[23]), broadcast(SPECIES, terms[20])))
          .intoArray(heights, squared.length + i);
    }
  }

  /** The sums of a real and an imaginary run of values, times the heights, for the nine hats. */
  static void moments(
      float[][] groups,
      int count,
      float[] values,
      int from,
      float[] heights,
      int heightsAt,
      float[] sums) {
    FloatVector re0 = broadcast(SPECIES, 0f);
    FloatVector re1 = re0;
    FloatVector re2 = re0;
    FloatVector re3 = re0;
    FloatVector re4 = re0;
    FloatVector re5 = re0;
    FloatVector re6 = re0;
    FloatVector re7 = re0;
    FloatVector re8 = re0;
    FloatVector im0 = re0;
    FloatVector im1 = re0;
    FloatVector im2 = re0;
    FloatVector im3 = re0;
    FloatVector im4 = re0;
    FloatVector im5 = re0;
    FloatVector im6 = re0;
    FloatVector im7 = re0;
    FloatVector im8 = re0;
    for (int i = 0; i < count * GROUP; i += LANES) {
      float[] group = groups[i / GROUP];
      int at = 4 * GROUP + (i & (GROUP - LANES));
      FloatVector height = fromArray(SPECIES, heights, heightsAt + i);
      FloatVector re = fromArray(SPECIES, values, from + i).mul(height);
      FloatVector im = fromArray(SPECIES, values, from + count * GROUP + i).mul(height);
      FloatVector weight = fromArray(SPECIES, group, at);
      re0 = weight.fma(re, re0);
      im0 = weight.fma(im, im0);
      weight = fromArray(SPECIES, group, at + GROUP);
      re1 = weight.fma(re, re1);
      im1 = weight.fma(im, im1);
      weight = fromArray(SPECIES, group, at + 2 * GROUP);
      re2 = weight.fma(re, re2);
      im2 = weight.fma(im, im2);
      weight = fromArray(SPECIES, group, at + 3 * GROUP);
      re3 = weight.fma(re, re3);
      im3 = weight.fma(im, im3);
      weight = fromArray(SPECIES, group, at + 4 * GROUP);
      re4 = weight.fma(re, re4);
      im4 = weight.fma(im, im4);
      weight = fromArray(SPECIES, group, at + 5 * GROUP);
      re5 = weight.fma(re, re5);
      im5 = weight.fma(im, im5);
      weight = fromArray(SPECIES, group, at + 6 * GROUP);
      re6 = weight.fma(re, re6);
      im6 = weight.fma(im, im6);
      weight = fromArray(SPECIES, group, at + 7 * GROUP);
      re7 = weight.fma(re, re7);
      im7 = weight.fma(im, im7);
      weight = fromArray(SPECIES, group, at + 8 * GROUP);
      re8 = weight.fma(re, re8);
      im8 = weight.fma(im, im8);
    }
    sums[0] = re0.reduceLanes(VectorOperators.ADD);
    sums[1] = re1.reduceLanes(VectorOperators.ADD);
    sums[2] = re2.reduceLanes(VectorOperators.ADD);
    sums[3] = re3.reduceLanes(VectorOperators.ADD);
    sums[4] = re4.reduceLanes(VectorOperators.ADD);
    sums[5] = re5.reduceLanes(VectorOperators.ADD);
    sums[6] = re6.reduceLanes(VectorOperators.ADD);
    sums[7] = re7.reduceLanes(VectorOperators.ADD);
    sums[8] = re8.reduceLanes(VectorOperators.ADD);
    sums[9] = im0.reduceLanes(VectorOperators.ADD);
    sums[10] = im1.reduceLanes(VectorOperators.ADD);
    sums[11] = im2.reduceLanes(VectorOperators.ADD);
    sums[12] = im3.reduceLanes(VectorOperators.ADD);
    sums[13] = im4.reduceLanes(VectorOperators.ADD);
    sums[14] = im5.reduceLanes(VectorOperators.ADD);
    sums[15] = im6.reduceLanes(VectorOperators.ADD);
    sums[16] = im7.reduceLanes(VectorOperators.ADD);
    sums[17] = im8.reduceLanes(VectorOperators.ADD);
  }
}
