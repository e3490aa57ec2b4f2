package org.sonobem.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.api.solver.PreparedSolver;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.Solution.Outcome;
import org.sonobem.api.solver.SolverSettings;

/** Checks a {@link LinearSolver}. */
public final class SolverConformance {
  private static final int SIZE = 83;
  private static final int BATCH = 9;

  /** Rounding may leave the true residual this many times above the one that a solver tracks. */
  private static final double RESIDUAL_SLACK = 10;

  private SolverConformance() {}

  /**
   * Fails unless the solver meets its tolerance on complex unsymmetric systems of any scale, with
   * several right-hand sides, also batch after batch once prepared, tells the true residual, owns
   * up to failure, and can be cancelled.
   */
  public static void check(LinearSolver solver) {
    Expect.name(solver);
    Expect.that(
        solver.estimateBytes(SIZE, 1, SolverSettings.DEFAULT) > 0, "it estimates no memory");
    List<Runnable> checks = new ArrayList<>();
    for (double tolerance : new double[] {1e-4, 1e-10}) {
      checks.add(() -> checkSolves(solver, "a second-kind system", secondKind(SIZE, 1), tolerance));
      checks.add(() -> checkSolves(solver, "a tiny system", secondKind(SIZE, 1e-30), tolerance));
      checks.add(() -> checkSolves(solver, "one unknown", secondKind(1, 1), tolerance));
      checks.add(() -> checkSolves(solver, "the identity", diagonal(i -> 1), tolerance));
      checks.add(
          () ->
              checkSolves(solver, "a wide spectrum", diagonal(i -> Math.pow(1.06, i)), tolerance));
    }
    checks.add(() -> checkPrepared(solver));
    Expect.aloneThenTogether(checks);
    SolverSettings usual = SolverSettings.DEFAULT;
    checkOwnsUp(solver, "a singular system", diagonal(i -> i % 5), usual.withMaxIterations(300));
    checkOwnsUp(solver, "a matrix that is not a number", diagonal(i -> Double.NaN), usual);
    checkOwnsUp(solver, "two iterations", secondKind(SIZE, 1), usual.withMaxIterations(2));
    checkCancels(solver);
  }

  private static void checkSolves(
      LinearSolver solver, String name, Matrix matrix, double tolerance) {
    Random random = new Random(7);
    ComplexVector first = Expect.random(matrix.size(), random);
    ComplexVector image = matrix.times(Expect.random(matrix.size(), random));
    List<ComplexVector> sides = List.of(first, new ComplexVector(matrix.size()), image, first);
    PreparedSolver afresh = (given, settings, job) -> solver.solve(matrix, given, settings, job);
    checkBatch(afresh, name, matrix, sides, tolerance);
  }

  /** Related batches, of which it may reuse much, at tolerances that go both ways. */
  private static void checkPrepared(LinearSolver solver) {
    Expect.that(solver.keptBytes(SIZE, BATCH) >= 0, "it keeps a negative amount of memory");
    Matrix matrix = secondKind(SIZE, 1);
    PreparedSolver prepared = solver.prepare(matrix);
    Matrix span =
        Matrix.of(SIZE, SIZE, (i, j) -> j < 3 ? Complex.ofCis(i * (j + 1.0)) : Complex.ZERO);
    Random random = new Random(10);
    for (double tolerance : new double[] {1e-4, 1e-10, 1e-10, 1e-6}) {
      List<ComplexVector> sides =
          Stream.generate(() -> span.times(Expect.random(SIZE, random))).limit(BATCH).toList();
      checkBatch(prepared, "a batch of a prepared solver", matrix, sides, tolerance);
    }
  }

  private static void checkBatch(
      PreparedSolver solver,
      String name,
      Matrix matrix,
      List<ComplexVector> sides,
      double tolerance) {
    List<ComplexVector> given = sides.stream().map(ComplexVector::copy).toList();
    List<Solution> solutions =
        solver.solve(given, SolverSettings.DEFAULT.withTolerance(tolerance), Job.serial());
    Expect.that(
        solutions.size() == sides.size(), "it does not give one solution a right-hand side");
    for (int i = 0; i < sides.size(); i++) {
      String where = " on " + name + ", right-hand side " + i;
      Solution solution = solutions.get(i);
      Expect.that(given.get(i).distanceTo(sides.get(i)) == 0, "it changes its argument" + where);
      Expect.that(solution.converged(), "it ends with " + solution.outcome() + where);
      double residual = residual(matrix, sides.get(i), solution);
      Expect.atMost(residual, RESIDUAL_SLACK * tolerance, "the residual" + where);
      checkTold(solution, residual, where);
    }
    // They are the caller's again, so a solver that keeps them must have copied them.
    given.forEach(ComplexVector::clear);
    solutions.forEach(solution -> solution.vector().clear());
  }

  private static void checkOwnsUp(
      LinearSolver solver, String name, Matrix matrix, SolverSettings settings) {
    ComplexVector side = Expect.random(SIZE, new Random(8));
    Solution solution = solver.solve(matrix, List.of(side), settings, Job.serial()).get(0);
    double residual = residual(matrix, side, solution);
    Expect.atMost(
        solution.iterations(), settings.maxIterations(), "the iteration count with " + name);
    if (solution.converged()) {
      Expect.atMost(
          residual,
          RESIDUAL_SLACK * settings.tolerance(),
          "the residual that it calls converged with " + name);
    } else if (solution.outcome() != Outcome.NOT_FINITE && Double.isFinite(residual)) {
      checkTold(solution, residual, " with " + name);
    }
  }

  private static void checkTold(Solution solution, double residual, String where) {
    Expect.atMost(
        Math.abs(solution.residual() - residual),
        0.05 * residual + 1e-13,
        "the gap between the residual told and the true one" + where);
  }

  private static void checkCancels(LinearSolver solver) {
    Monitor cancelled =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    List<ComplexVector> sides = List.of(Expect.random(SIZE, new Random(9)));
    boolean stopped = false;
    try (Job job = new Job(1, cancelled)) {
      solver.solve(secondKind(SIZE, 1), sides, SolverSettings.DEFAULT, job);
    } catch (CancellationException expected) {
      stopped = true;
    }
    Expect.that(stopped, "it carries on when its job is cancelled");
  }

  private static double residual(Matrix matrix, ComplexVector side, Solution solution) {
    double size = side.norm();
    return size == 0
        ? solution.vector().norm()
        : matrix.times(solution.vector()).distanceTo(side) / size;
  }

  /** The eigenvalues fill a disc of radius 0.4 round 0.8 + 0.6i, times the scale. */
  private static Matrix secondKind(int size, double scale) {
    ComplexVector noise = Expect.random(size * size, new Random(size));
    Complex centre = Complex.ofCartesian(0.8, 0.6);
    return Matrix.of(
        size,
        size,
        (i, j) ->
            noise
                .get(i * size + j)
                .multiply(0.5 / Math.sqrt(size))
                .add(i.equals(j) ? centre : Complex.ZERO)
                .multiply(scale));
  }

  private static Matrix diagonal(DoubleUnaryOperator entry) {
    return Matrix.of(
        SIZE, SIZE, (i, j) -> Complex.ofCartesian(i.equals(j) ? entry.applyAsDouble(i) : 0, 0));
  }
}
