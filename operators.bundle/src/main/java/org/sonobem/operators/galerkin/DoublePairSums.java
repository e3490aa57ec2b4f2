package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.PairLoops.BATCH;
import static org.sonobem.operators.galerkin.PairLoops.SUMS;

import java.util.Arrays;
import org.sonobem.api.ComplexVector;

/** Applies rules in double precision, one at a time. */
final class DoublePairSums extends PairSums {

  private final Integrand integrand;

  private final PairLoops loops = PairLoops.fastest();

  private final double[] squared = new double[BATCH];
  private final double[] heights = new double[3 * BATCH];
  private final ComplexVector value = new ComplexVector(BATCH);
  private final ComplexVector slope = new ComplexVector(BATCH);
  private final double[] batchSums = new double[SIZE];

  DoublePairSums(Integrand integrand, Runnable checkCancelled) {
    super(checkCancelled);
    this.integrand = integrand;
    Arrays.fill(heights, 2 * BATCH, 3 * BATCH, 1);
  }

  @Override
  void add(PairRule rule, double[] sums) {
    for (int from = 0; from < rule.size(); from += BATCH) {
      countBatch();
      int count = Math.min(BATCH, rule.size() - from);
      loops.separations(rule, from, count, frame, squared, heights);
      integrand.evaluate(squared, count, value, slope);
      loops.moments(rule, from, count, value, heights, 2 * BATCH, batchSums, 0);
      loops.moments(rule, from, count, slope, heights, 0, batchSums, SUMS);
      loops.moments(rule, from, count, slope, heights, BATCH, batchSums, 2 * SUMS);
      for (int i = 0; i < SIZE; i++) {
        sums[i] += batchSums[i];
      }
    }
  }

  @Override
  void finish(double[] sums) {}
}
