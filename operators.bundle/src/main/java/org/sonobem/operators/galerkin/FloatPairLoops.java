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

  /** The sums of a run of values, times the heights, for the nine hats. */
  static void moments(
      float[][] groups,
      int count,
      float[] values,
      int from,
      float[] heights,
      int heightsAt,
      float[] sums,
      int to) {
    FloatVector sum0 = broadcast(SPECIES, 0f);
    FloatVector sum1 = sum0;
    FloatVector sum2 = sum0;
    FloatVector sum3 = sum0;
    FloatVector sum4 = sum0;
    FloatVector sum5 = sum0;
    FloatVector sum6 = sum0;
    FloatVector sum7 = sum0;
    FloatVector sum8 = sum0;

    for (int i = 0; i < count * GROUP; i += LANES) {
      float[] group = groups[i / GROUP];
      int at = 4 * GROUP + (i & (GROUP - LANES));
      FloatVector value =
          fromArray(SPECIES, values, from + i).mul(fromArray(SPECIES, heights, heightsAt + i));
      sum0 = fromArray(SPECIES, group, at).fma(value, sum0);
      sum1 = fromArray(SPECIES, group, at + GROUP).fma(value, sum1);
      sum2 = fromArray(SPECIES, group, at + 2 * GROUP).fma(value, sum2);
      sum3 = fromArray(SPECIES, group, at + 3 * GROUP).fma(value, sum3);
      sum4 = fromArray(SPECIES, group, at + 4 * GROUP).fma(value, sum4);
      sum5 = fromArray(SPECIES, group, at + 5 * GROUP).fma(value, sum5);
      sum6 = fromArray(SPECIES, group, at + 6 * GROUP).fma(value, sum6);
      sum7 = fromArray(SPECIES, group, at + 7 * GROUP).fma(value, sum7);
      sum8 = fromArray(SPECIES, group, at + 8 * GROUP).fma(value, sum8);
    }
    sums[to] = sum0.reduceLanes(VectorOperators.ADD);
    sums[to + 1] = sum1.reduceLanes(VectorOperators.ADD);
    sums[to + 2] = sum2.reduceLanes(VectorOperators.ADD);
    sums[to + 3] = sum3.reduceLanes(VectorOperators.ADD);
    sums[to + 4] = sum4.reduceLanes(VectorOperators.ADD);
    sums[to + 5] = sum5.reduceLanes(VectorOperators.ADD);
    sums[to + 6] = sum6.reduceLanes(VectorOperators.ADD);
    sums[to + 7] = sum7.reduceLanes(VectorOperators.ADD);
    sums[to + 8] = sum8.reduceLanes(VectorOperators.ADD);
  }
}
