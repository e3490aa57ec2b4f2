package org.sonobem.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.Solution.Outcome;
import org.sonobem.api.solver.SolverSettings;
import org.sonobem.linalg.Vectors;

/**
 * The solve of one right-hand side. After each cycle it computes the true residual. If that belies
 * the cycle's own, it starts another cycle on that residual while this still helps.
 */
final class Run {
  /** A cycle that claimed to be done must at least halve the true residual to earn another. */
  private static final double GAIN_AFTER_CLAIM = 0.5;

  private static final double GAIN_AFTER_RESTART = 0.9999;

  /** After a claim proved false, aim this far below the tolerance, to leave room for noise. */
  private static final double MARGIN = 0.4;

  /** Compressed products carry rounding noise, so the true residual may exceed a claim by this. */
  private static final double NOISE_FACTOR = 10;

  /** No larger residual is put down to noise. */
  private static final double MAX_NOISE = 1e-5;

  private final ComplexVector rightHandSide;
  private final double scale;
  private final SolverSettings settings;
  private final Function<ComplexVector, Cycle> method;
  private final List<Double> history = new ArrayList<>();
  private ComplexVector solution;
  private ComplexVector candidate;
  private double residual = 1;
  private double estimate = 1;
  private double goal;
  private @Nullable Cycle cycle;
  private @Nullable Outcome outcome;

  Run(ComplexVector rightHandSide, SolverSettings settings, Function<ComplexVector, Cycle> method) {
    this.rightHandSide = rightHandSide;
    this.settings = settings;
    this.method = method;
    scale = rightHandSide.norm();
    solution = new ComplexVector(rightHandSide.size());
    candidate = solution;
    goal = settings.tolerance();
    if (!Double.isFinite(scale)) {
      residual = Double.NaN;
      outcome = Outcome.NOT_FINITE;
    } else if (scale == 0) {
      residual = 0;
      outcome = Outcome.CONVERGED;
    } else {
      cycle = method.apply(rightHandSide);
    }
  }

  boolean isDone() {
    return outcome != null;
  }

  /** The latest relative residual, true or not. */
  double estimate() {
    return estimate;
  }

  int iterations() {
    return history.size();
  }

  ComplexVector request() {
    return cycle == null ? candidate : cycle.request();
  }

  void accept(ComplexVector product, Job job) {
    if (cycle == null) {
      judge(product);
      return;
    }
    estimate = cycle.accept(product, job) / scale;
    if (!Double.isFinite(estimate)) {
      outcome = Outcome.NOT_FINITE;
      cycle = null;
      return;
    }
    history.add(estimate);
    if (estimate <= goal || cycle.isExhausted() || history.size() >= settings.maxIterations()) {
      candidate = solution.copy();
      cycle.addSolution(candidate, job);
      cycle = null;
    }
  }

  Solution solution() {
    return new Solution(solution, Objects.requireNonNull(outcome), residual, history);
  }

  private void judge(ComplexVector product) {
    ComplexVector remainder = rightHandSide.copy();
    Vectors.addScaled(remainder, Complex.ONE.negate(), product);
    double reached = remainder.norm() / scale;
    boolean claimed = estimate <= goal;
    double noise = Math.min(MAX_NOISE, NOISE_FACTOR * settings.tolerance());
    boolean gained = reached < residual * (claimed ? GAIN_AFTER_CLAIM : GAIN_AFTER_RESTART);
    if (reached < residual) {
      solution = candidate;
      residual = reached;
    }
    estimate = residual;
    if (!Double.isFinite(reached)) {
      outcome = Outcome.NOT_FINITE;
    } else if (residual <= settings.tolerance() || (claimed && residual <= noise)) {
      outcome = Outcome.CONVERGED;
    } else if (history.size() >= settings.maxIterations()) {
      outcome = Outcome.ITERATION_LIMIT;
    } else if (!gained) {
      outcome = Outcome.STAGNATED;
    } else {
      goal = claimed ? MARGIN * settings.tolerance() : goal;
      cycle = method.apply(remainder);
    }
  }
}
