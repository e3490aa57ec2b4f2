package org.sonobem.benchmarks;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.sonobem.api.Job;

/** How fast all threads together read memory. */
final class Bandwidth {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int CHUNKS = 256;
  private static final int CHUNK = 1 << 19;

  private Bandwidth() {}

  /** The best of some passes over a gigabyte. */
  static double bytesPerSecond(Job job) {
    double[][] chunks = new double[CHUNKS][CHUNK];
    double[] sums = new double[CHUNKS];
    double best = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < 20; pass++) {
      Runnable read =
          () -> job.forEach(CHUNKS, (chunk, worker) -> sums[chunk] = sum(chunks[chunk]));
      best = Math.min(best, Bench.seconds(read));
    }
    return (double) Double.BYTES * sums.length * CHUNK / best;
  }

  /** In four streams, which keep the most reads in flight. */
  private static double sum(double[] values) {
    int stream = values.length / 4;
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = 0; i < stream; i += SPECIES.length()) {
      sum =
          sum.add(
              fromArray(SPECIES, values, i)
                  .add(fromArray(SPECIES, values, stream + i))
                  .add(fromArray(SPECIES, values, 2 * stream + i))
                  .add(fromArray(SPECIES, values, 3 * stream + i)));
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }
}
