package org.sonobem.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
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
 * the cycle's claim, one more product measures the rounding noise of the matrix. Unless the noise
 * explains the gap, another cycle starts on the residual, for as long as that helps.
 */
final class SingleSolve {
  /** A cycle that claimed to be done must at least halve the true residual to earn another. */
  private static final double GAIN_AFTER_CLAIM = 0.5;

  private static final double GAIN_AFTER_RESTART = 0.9999;

  /** After a claim proved false, aim this far below the tolerance. */
  private static final double MARGIN = 0.4;

  /** The noise of all the products of a cycle can add up to this many times that of one. */
  private static final double NOISE_GROWTH = 100;

  /** No residual over this, or over this many times the tolerance, is put down to noise. */
  private static final double MAX_NOISE = 1e-4;

  private static final double MAX_NOISE_FACTOR = 1000;

  /** A multiple of a vector by this rounds differently in every entry. */
  private static final double PROBE_FACTOR = Math.PI / 4;

  private final ComplexVector rightHandSide;
  private final double scale;
  private final SolverSettings settings;
  private final Function<ComplexVector, Cycle> method;
  private final List<Double> history = new ArrayList<>();
  private ComplexVector solution;
  private double residual = 1;
  private double estimate = 1;
  private double goal;
  private @Nullable Outcome outcome;
  private @Nullable Cycle running;

  /** The next product that is needed, and what to do with it. */
  private ComplexVector request;

  private BiConsumer<ComplexVector, Job> next = (product, job) -> {};

  SingleSolve(
      ComplexVector rightHandSide, SolverSettings settings, Function<ComplexVector, Cycle> method) {
    this.rightHandSide = rightHandSide;
    this.settings = settings;
    this.method = method;
    scale = rightHandSide.norm();
    solution = new ComplexVector(rightHandSide.size());
    request = solution;
    goal = settings.tolerance();
    if (!Double.isFinite(scale)) {
      residual = Double.NaN;
      end(Outcome.NOT_FINITE);
    } else if (scale == 0) {
      residual = 0;
      end(Outcome.CONVERGED);
    } else {
      proceed(method.apply(rightHandSide));
    }
  }

  /** Aims at this share of the tolerance, though it is still judged by the whole. */
  SingleSolve aimingAt(double share) {
    goal = share * settings.tolerance();
    return this;
  }

  /** Starts from this vector, unless it turns out to be worse than zero. */
  SingleSolve startingFrom(ComplexVector start) {
    if (!isDone()) {
      request = start;
      next = (image, job) -> begin(image);
    }
    return this;
  }

  /** The solution so far, which has not been checked. */
  ComplexVector progress(Job job) {
    ComplexVector sum = solution.copy();
    if (running != null) {
      running.addSolution(sum, job);
    }
    return sum;
  }

  boolean isDone() {
    return outcome != null;
  }

  /** The latest relative residual of a cycle. */
  double estimate() {
    return estimate;
  }

  int iterations() {
    return history.size();
  }

  ComplexVector request() {
    return request;
  }

  void accept(ComplexVector product, Job job) {
    next.accept(product, job);
  }

  Solution solution() {
    return new Solution(solution, Objects.requireNonNull(outcome), residual, history);
  }

  private void begin(ComplexVector image) {
    double reached = image.distanceTo(rightHandSide) / scale;
    if (!(reached < 1)) {
      proceed(method.apply(rightHandSide));
      return;
    }
    solution = request;
    residual = reached;
    estimate = reached;
    if (residual <= settings.tolerance()) {
      end(Outcome.CONVERGED);
    } else {
      restart(image, true);
    }
  }

  private void proceed(Cycle cycle) {
    running = cycle;
    request = cycle.request();
    next = (product, job) -> iterate(cycle, product, job);
  }

  private void iterate(Cycle cycle, ComplexVector product, Job job) {
    estimate = cycle.accept(product, job) / scale;
    if (!Double.isFinite(estimate)) {
      end(Outcome.NOT_FINITE);
      return;
    }
    history.add(estimate);
    if (estimate <= goal || cycle.isExhausted() || history.size() >= settings.maxIterations()) {
      request = solution.copy();
      cycle.addSolution(request, job);
      next = (image, unused) -> judge(image);
    } else {
      proceed(cycle);
    }
  }

  private void judge(ComplexVector image) {
    running = null;
    double reached = image.distanceTo(rightHandSide) / scale;
    boolean claimed = estimate <= goal;
    boolean gained = reached < residual * (claimed ? GAIN_AFTER_CLAIM : GAIN_AFTER_RESTART);
    if (reached < residual) {
      solution = request;
      residual = reached;
    }
    goal = claimed ? MARGIN * settings.tolerance() : goal;
    if (!Double.isFinite(reached)) {
      end(Outcome.NOT_FINITE);
    } else if (residual <= settings.tolerance()) {
      end(Outcome.CONVERGED);
    } else if (claimed
        && residual <= Math.min(MAX_NOISE, MAX_NOISE_FACTOR * settings.tolerance())) {
      request = request.copy();
      Vectors.scale(request, PROBE_FACTOR);
      next = (probe, unused) -> weighNoise(image, probe, gained);
    } else {
      restart(image, gained);
    }
  }

  private void weighNoise(ComplexVector image, ComplexVector probe, boolean gained) {
    Vectors.scale(probe, 1 / PROBE_FACTOR);
    if (residual <= NOISE_GROWTH * probe.distanceTo(image) / scale) {
      end(Outcome.CONVERGED);
    } else {
      restart(image, gained);
    }
  }

  private void restart(ComplexVector image, boolean gained) {
    if (history.size() >= settings.maxIterations()) {
      end(Outcome.ITERATION_LIMIT);
    } else if (!gained) {
      end(Outcome.STAGNATED);
    } else {
      ComplexVector remainder = rightHandSide.copy();
      Vectors.addScaled(remainder, Complex.ONE.negate(), image);
      proceed(method.apply(remainder));
    }
  }

  /** Lets go of the cycle, whose memory the next right-hand side needs. */
  private void end(Outcome why) {
    outcome = why;
    running = null;
    request = solution;
    next = (product, job) -> {};
  }
}
