package org.sonobem.api.solver;

import java.util.List;
import org.sonobem.api.ComplexVector;

/**
 * What a solver found for one right-hand side.
 *
 * @param residual the true ‖b − Ax‖ / ‖b‖, from a product with the vector; zero if b is
 * @param history the solver's own relative residual after each iteration; empty for a direct solve
 */
public record Solution(
    ComplexVector vector, Outcome outcome, double residual, List<Double> history) {

  /** Why the solver stopped. */
  public enum Outcome {
    /** The residual meets the tolerance, or misses it only by the rounding noise of products. */
    CONVERGED,
    ITERATION_LIMIT,
    /** More iterations would not help: the system is singular, or its products are too noisy. */
    STAGNATED,
    /** The right-hand side or a product held an infinity or a NaN. */
    NOT_FINITE
  }

  public Solution {
    history = List.copyOf(history);
  }

  public boolean converged() {
    return outcome == Outcome.CONVERGED;
  }

  public int iterations() {
    return history.size();
  }
}
