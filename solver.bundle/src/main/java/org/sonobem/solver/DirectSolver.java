package org.sonobem.solver;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.api.solver.PreparedSolver;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.Solution.Outcome;
import org.sonobem.api.solver.SolverSettings;
import org.sonobem.linalg.DenseLu;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Vectors;

/** Forms the matrix and factorises it. For small systems, and many right-hand sides. */
@Component
public final class DirectSolver extends AbstractService implements LinearSolver {
  /** Takes 1.6 GB and minutes; the time grows with the cube. */
  private static final int MAX_UNKNOWNS = 10_000;

  private static final int MAX_REFINEMENTS = 3;

  public DirectSolver() {
    super("direct", "LU factorisation, for up to " + MAX_UNKNOWNS + " unknowns");
  }

  @Override
  public long estimateBytes(int size, int rightHandSides, SolverSettings settings) {
    if (size > MAX_UNKNOWNS) {
      throw new LimitException(
          "the direct solver takes at most %s unknowns, and this system has %s; use the solver \"gmres\", or a coarser mesh"
              .formatted(Text.count(MAX_UNKNOWNS), Text.count(size)));
    }
    return DenseMatrix.bytes(size) + 16L * size * (4L * rightHandSides + 256);
  }

  @Override
  public List<Solution> solve(
      LinearMap matrix, List<ComplexVector> rightHandSides, SolverSettings settings, Job job) {
    return prepare(matrix).solve(rightHandSides, settings, job);
  }

  @Override
  public PreparedSolver prepare(LinearMap matrix) {
    return new Factorised(matrix);
  }

  @Override
  public long keptBytes(int size, int rightHandSides) {
    return DenseMatrix.bytes(size);
  }

  private static Solution withoutIterations(Solution solution) {
    Outcome outcome =
        solution.outcome() == Outcome.ITERATION_LIMIT ? Outcome.STAGNATED : solution.outcome();
    return new Solution(solution.vector(), outcome, solution.residual(), List.of());
  }

  /** Factorises for the first batch. */
  private final class Factorised implements PreparedSolver {
    private final LinearMap matrix;
    private @Nullable DenseLu factors;
    private boolean finite;

    Factorised(LinearMap matrix) {
      this.matrix = matrix;
    }

    @Override
    public List<Solution> solve(
        List<ComplexVector> rightHandSides, SolverSettings settings, Job job) {
      Lockstep.requireFit(matrix, rightHandSides);
      long bytes = estimateBytes(matrix.size(), rightHandSides.size(), settings);
      if (bytes > settings.memoryBytes()) {
        throw new LimitException(
            "the direct solver needs %s MB, and %s MB are free; use the solver \"gmres\", or allow more memory"
                .formatted(
                    Text.count(bytes / 1_000_000), Text.count(settings.memoryBytes() / 1_000_000)));
      }
      if (factors == null) {
        DenseMatrix entries = DenseMatrix.of(matrix, job);
        finite = entries.isFinite();
        factors = DenseLu.of(entries, job);
      }
      DenseLu lu = factors;
      if (!finite || lu.isSingular()) {
        Outcome outcome = finite ? Outcome.STAGNATED : Outcome.NOT_FINITE;
        return rightHandSides.stream()
            .map(b -> new Solution(new ComplexVector(b.size()), outcome, 1, List.of()))
            .toList();
      }
      // As an iteration, the factors get the same check of the true residual, and refinement.
      SolverSettings refining = settings.withMaxIterations(MAX_REFINEMENTS + 1);
      return new Lockstep(matrix, refining, Lockstep.MAX_WIDTH, job)
          .solve(rightHandSides, List.of(), b -> new Substitution(lu.solve(b))).stream()
              .map(DirectSolver::withoutIterations)
              .toList();
    }
  }

  /** A cycle of one step, which asks for the product of its solution. */
  private record Substitution(ComplexVector request) implements Cycle {

    @Override
    public double accept(ComplexVector product, Job job) {
      return 0;
    }

    @Override
    public boolean isExhausted() {
      return true;
    }

    @Override
    public void addSolution(ComplexVector sum, Job job) {
      Vectors.addScaled(sum, Complex.ONE, request);
    }
  }
}
