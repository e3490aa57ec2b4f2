package org.sonobem.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.solver.Checkpoints;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.SolverSettings;

/** Advances the runs of many right-hand sides together, with one pass over the matrix a step. */
final class Lockstep {
  /** More runs at once no longer make a product cheaper for each. */
  static final int MAX_WIDTH = 64;

  private final LinearMap matrix;
  private final SolverSettings settings;
  private final int width;
  private final Job job;

  private final Map<Integer, SingleSolve> runs = new TreeMap<>();
  private int count;
  private List<Integer> led = List.of();
  private double shown;

  /**
   * For one batch. Keeps up to {@code width} runs going; a waiting one takes the place of one that
   * ends.
   */
  Lockstep(LinearMap matrix, SolverSettings settings, int width, Job job) {
    this.matrix = matrix;

    this.settings = settings;
    this.width = width;
    this.job = job;
  }

  /** Earlier batches' leaders may lead here too, and cost nothing. */
  List<Solution> solve(
      List<ComplexVector> rightHandSides,
      List<Leaders.Solved> earlier,
      Function<ComplexVector, Cycle> method) {
    requireFit(matrix, rightHandSides);
    count = rightHandSides.size();
    IntFunction<SingleSolve> fresh = i -> new SingleSolve(rightHandSides.get(i), settings, method);
    List<Integer> all = IntStream.range(0, count).boxed().toList();
    Leaders leaders = Leaders.of(rightHandSides, earlier, settings.tolerance(), job).orElse(null);
    if (leaders == null) {
      run(all, fresh);
    } else {
      led = leaders.indices().stream().filter(i -> i < count).toList();
      run(led, i -> fresh.apply(i).aimingAt(Leaders.SHARE));
      List<ComplexVector> solved = new ArrayList<>();
      for (int i : leaders.indices()) {
        SingleSolve own = runs.get(i);
        solved.add(own != null ? own.solution().vector() : earlier.get(i - count).solution());
      }
      run(
          all.stream().filter(i -> !led.contains(i)).toList(),
          i -> fresh.apply(i).startingFrom(leaders.start(i, solved)));
    }
    job.monitor().progress(LinearSolver.PHASE, 1, "");
    return runs.values().stream().map(SingleSolve::solution).toList();
  }

  /** The right-hand sides that the others started from. */
  List<Integer> leaders() {
    return led;
  }

  private void run(List<Integer> indices, IntFunction<SingleSolve> begin) {
    Deque<Integer> waiting = new ArrayDeque<>(indices);

    List<SingleSolve> active = new ArrayList<>();
    while (true) {
      active.removeIf(SingleSolve::isDone);
      if (active.size() < width && !waiting.isEmpty()) {
        active.add(runs.computeIfAbsent(waiting.remove(), begin::apply));
      } else if (active.isEmpty()) {
        return;
      } else {
        step(active);
        settings.checkpoints().filter(Checkpoints::isDue).ifPresent(it -> it.save(progress()));
        double done = runs.values().stream().mapToDouble(this::fraction).sum();
        shown = Math.max(shown, done / count);
        job.monitor().progress(LinearSolver.PHASE, shown, describe(active));
      }
    }
  }

  private List<ComplexVector> progress() {
    return IntStream.range(0, count)
        .mapToObj(runs::get)
        .map(run -> run == null ? new ComplexVector(matrix.size()) : run.progress(job))
        .toList();
  }

  static void requireFit(LinearMap matrix, List<ComplexVector> rightHandSides) {
    for (ComplexVector vector : rightHandSides) {
      if (vector.size() != matrix.size()) {
        throw new IllegalArgumentException(
            "a right-hand side has size " + vector.size() + ", not " + matrix.size());
      }
    }
  }

  private void step(List<SingleSolve> active) {
    job.checkCancelled();
    List<ComplexVector> products =
        active.stream().map(run -> new ComplexVector(matrix.size())).toList();
    matrix.apply(active.stream().map(SingleSolve::request).toList(), products, job);
    if (active.size() >= 2 * job.threads()) {
      job.forEach(active.size(), (i, worker) -> active.get(i).accept(products.get(i), job));
    } else {
      for (int i = 0; i < active.size(); i++) {
        active.get(i).accept(products.get(i), job);
      }
    }
  }

  private double fraction(SingleSolve run) {
    if (run.isDone()) {
      return 1;
    }
    double digits = Math.log(run.estimate()) / Math.log(settings.tolerance());
    return Math.min(0.99, Math.max(digits, run.iterations() / (double) settings.maxIterations()));
  }

  private static String describe(List<SingleSolve> active) {
    SingleSolve slowest =
        Collections.max(active, Comparator.comparingDouble(SingleSolve::estimate));
    return String.format(
        Locale.ROOT, "iteration %d, residual %.1e", slowest.iterations(), slowest.estimate());
  }
}
