package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.api.solver.PreparedSolver;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.SolverSettings;
import org.sonobem.solver.DirectSolver;

class PreparedSolverTest {
  /** The direct solver, with a count of its products. */
  private record Counting(String name, AtomicInteger products, long kept) implements LinearSolver {
    @Override
    public long estimateBytes(int size, int rightHandSides, SolverSettings settings) {
      return new DirectSolver().estimateBytes(size, rightHandSides, settings);
    }

    @Override
    public long keptBytes(int size, int rightHandSides) {
      return kept;
    }

    @Override
    public List<Solution> solve(
        LinearMap matrix, List<ComplexVector> sides, SolverSettings settings, Job job) {
      return prepare(matrix).solve(sides, settings, job);
    }

    @Override
    public PreparedSolver prepare(LinearMap matrix) {
      return new DirectSolver()
          .prepare(
              new LinearMap() {
                @Override
                public int size() {
                  return matrix.size();
                }

                @Override
                public void apply(
                    List<ComplexVector> vectors, List<ComplexVector> images, Job job) {
                  products.addAndGet(vectors.size());
                  matrix.apply(vectors, images, job);
                }
              });
    }
  }

  private static Case swept(int directions) {
    return Fixtures.small()
        .sources(Fixtures.points(1, directions).stream().map(Source::plane).toList())
        .solver(SolverOptions.builder().method("counting").formulation("pmchwt").build())
        .build();
  }

  @Test
  void aSecondBatchDoesNotFormTheMatrixAgain() {
    int[] products = new int[2];
    for (int more = 0; more < 2; more++) {
      Counting solver = new Counting("counting", new AtomicInteger(), 0);
      Result result = Fixtures.engine(solver).solve(swept(128 + more), Monitor.SILENT);
      assertTrue(result.runs().stream().allMatch(Run::converged));
      products[more] = solver.products().get();
    }
    // One more source costs two products for itself and two for its error, not the 184 columns.
    assertEquals(products[0], products[1], 10);
  }

  @Test
  void whatIsKeptCountsOnlyIfThereAreSeveralBatches() {
    Engine engine = Fixtures.engine(new Counting("counting", new AtomicInteger(), 1L << 50));
    assertEquals(1, engine.solve(swept(1), Monitor.SILENT).runs().size());
    assertThrows(LimitException.class, () -> engine.solve(swept(129), Monitor.SILENT));
  }
}
