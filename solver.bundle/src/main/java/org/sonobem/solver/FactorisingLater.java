package org.sonobem.solver;

import java.util.List;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.api.solver.PreparedSolver;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.SolverSettings;

/**
 * Iterates until that has cost as much as a factorisation would, and then factorises for the
 * batches that follow. Not knowing how many those are, it so takes at most about twice the time of
 * the better choice.
 */
final class FactorisingLater implements PreparedSolver {
  /**
   * Forming the matrix takes a product for each unknown, and up to this size its factors take no
   * more than so many in all.
   */
  private static final int MOST_UNKNOWNS = 4000;

  private static final double PRODUCTS_FOR_AN_UNKNOWN = 2.5;

  /** A few sources that take many iterations are no sign of many more. */
  private static final int MANY_SOURCES = 100;

  private final LinearMap matrix;
  private final PreparedSolver iterating;
  private final DirectSolver direct = new DirectSolver();
  private final PreparedSolver factorising;
  private long products;
  private long sources;

  FactorisingLater(LinearMap matrix, PreparedSolver iterating) {
    this.matrix = matrix;
    this.iterating = iterating;
    factorising = direct.prepare(matrix);
  }

  @Override
  public List<Solution> solve(
      List<ComplexVector> rightHandSides, SolverSettings settings, Job job) {
    int size = matrix.size();
    if (size <= MOST_UNKNOWNS
        && sources >= MANY_SOURCES
        && products >= PRODUCTS_FOR_AN_UNKNOWN * size
        && 2 * direct.estimateBytes(size, rightHandSides.size(), settings)
            <= settings.memoryBytes()) {
      job.monitor()
          .notice(
              "So many sources are solved faster by a factorisation, so the later ones take no iterations.");
      return factorising.solve(rightHandSides, settings, job);
    }
    List<Solution> solutions = iterating.solve(rightHandSides, settings, job);
    products += solutions.stream().mapToInt(Solution::iterations).sum();
    sources += solutions.size();
    return solutions;
  }
}
