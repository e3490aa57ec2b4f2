package org.sonobem.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.linalg.Vectors;

/**
 * A few right-hand sides of which the others are nearly combinations, as in a fine sweep of angles.
 * The others then start from the same combinations of the leaders' solutions. They are found by
 * Gram–Schmidt with pivoting.
 *
 * @param weights for each right-hand side, those of the leaders
 */
record Leaders(List<Integer> indices, List<ComplexVector> weights) {
  /** The part of the tolerance that a combination may miss, and that the leaders aim at. */
  static final double SHARE = 0.25;

  private static final int FEWEST = 8;
  private static final double MOST_LEADING = 0.7;

  /** Empty if there would be too many to gain. */
  static Optional<Leaders> of(List<ComplexVector> rightHandSides, double tolerance, Job job) {
    int count = rightHandSides.size();
    double[] norms = rightHandSides.stream().mapToDouble(ComplexVector::norm).toArray();
    if (count < FEWEST || !Arrays.stream(norms).allMatch(it -> it > 0 && Double.isFinite(it))) {
      return Optional.empty();
    }
    List<ComplexVector> rests = rightHandSides.stream().map(ComplexVector::copy).toList();
    List<ComplexVector> weights = rests.stream().map(it -> new ComplexVector(count)).toList();
    double[] missed = new double[count];
    Arrays.fill(missed, 1);
    List<Integer> indices = new ArrayList<>();
    while (indices.size() <= MOST_LEADING * count) {
      int pivot =
          IntStream.range(0, count).reduce((a, b) -> missed[b] > missed[a] ? b : a).orElseThrow();
      if (missed[pivot] <= SHARE * tolerance) {
        return Optional.of(new Leaders(indices, weights));
      }
      ComplexVector direction = rests.get(pivot).copy();
      ComplexVector recipe = weights.get(pivot).copy();
      Vectors.scale(recipe, -1);
      recipe.re()[indices.size()] = 1;
      indices.add(pivot);
      Complex square = Vectors.dot(direction, direction);
      job.forEach(
          count,
          (i, worker) -> {
            Complex along = Vectors.dot(direction, rests.get(i)).divide(square);
            Vectors.addScaled(rests.get(i), along.negate(), direction);
            Vectors.addScaled(weights.get(i), along, recipe);
            missed[i] = rests.get(i).norm() / norms[i];
          });
    }
    return Optional.empty();
  }

  /** The start for a right-hand side, given the solutions of the leaders in their order. */
  ComplexVector start(int index, List<ComplexVector> solutions) {
    ComplexVector sum = new ComplexVector(solutions.get(0).size());
    for (int leader = 0; leader < solutions.size(); leader++) {
      Vectors.addScaled(sum, weights.get(index).get(leader), solutions.get(leader));
    }
    return sum;
  }
}
