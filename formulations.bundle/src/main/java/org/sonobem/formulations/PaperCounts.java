package org.sonobem.formulations;

import org.sonobem.api.formulation.Formulation.Counts;
import org.sonobem.api.formulation.Problem;

/** Operators and products as van 't Wout et al. count them: once for each pair of surfaces. */
final class PaperCounts {
  private PaperCounts() {}

  /** V, K, T and D in every region: 4ℓ + 4ℓ² for ℓ disjoint bodies. */
  static Counts allOperators(Problem problem, int passes) {
    long pairs =
        problem.regions().stream().mapToLong(r -> r.surfaces().size()).map(n -> n * n).sum();
    return new Counts(4 * pairs, 4 * pairs * passes);
  }

  static Counts highContrast(Problem problem) {
    long bodies = problem.surfaces().size();
    return new Counts(2 * bodies + 2 * bodies * bodies, bodies + 3 * bodies * bodies);
  }
}
