package org.sonobem.engine.remote;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sonobem.api.LimitException;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Cluster;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.frequency.Preparation;
import org.sonobem.engine.frequency.Refinement;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.session.Session;

/** Sends frequencies to workers, and again with finer meshes those that miss the accuracy. */
public record RemoteSweep(
    Case problem, Preparation preparation, Session session, Cluster.Session workers) {
  /** Solves the frequencies at these places in the case, and hands over each run with its place. */
  public void solve(List<Integer> open, BiConsumer<Integer, Run> finished) {
    List<Integer> steps =
        open.stream().sorted(Comparator.comparing(problem.frequencies()::get).reversed()).toList();
    if (problem.accuracy().isEmpty()) {
      send(
          steps,
          step -> Refinement.Level.FIRST,
          (step, runs) -> runs.forEach(run -> finished.accept(step, run)));
      return;
    }
    Map<Integer, Refinement> unfinished = Collections.synchronizedMap(new LinkedHashMap<>());
    for (int step : steps) {
      double frequency = problem.frequencies().get(step);
      unfinished.put(
          step, new Refinement(preparation, session, frequency, problem.accuracy().getAsDouble()));
    }
    while (!unfinished.isEmpty()) {
      Map<Integer, Refinement> round = new LinkedHashMap<>(unfinished);
      Function<Integer, Refinement> of = step -> Objects.requireNonNull(round.get(step));
      Consumer<Integer> finish =
          step -> {
            unfinished.remove(step);
            of.apply(step).result().forEach(run -> finished.accept(step, run));
          };

      try {
        send(
            List.copyOf(round.keySet()),
            of.andThen(Refinement::level),
            (step, runs) -> {
              boolean continues;
              synchronized (preparation) {
                continues = of.apply(step).continuesAfter(runs);
              }
              if (!continues) {
                finish.accept(step);
              }
            });
      } catch (LimitException e) {
        // Which task was too large is not known, but the first one is the largest.
        int largest = unfinished.keySet().iterator().next();
        of.apply(largest).abandon(e);
        finish.accept(largest);
      }
    }
  }

  /** Hands over all the runs of each frequency at once. */
  private void send(
      List<Integer> steps,
      Function<Integer, Refinement.Level> levels,
      BiConsumer<Integer, List<Run>> solved) {
    List<Double> frequencies = steps.stream().map(problem.frequencies()::get).toList();
    RemoteTasks tasks =
        new RemoteTasks(problem, preparation, frequencies, steps.stream().map(levels).toList());
    Plugin<Cluster> plugin = session.registry().clusters.best();
    Map<Integer, Map<Integer, Run>> waiting = new HashMap<>();
    BitSet whole = new BitSet();
    BiConsumer<Integer, List<Run>> arrived =
        (task, runs) -> {
          synchronized (waiting) {
            Map<Integer, Run> own = waiting.computeIfAbsent(task, key -> new TreeMap<>());
            for (Run run : runs) {
              if (run.frequency() != frequencies.get(task)
                  || run.index() < 0
                  || run.index() >= preparation.sources()) {
                throw plugin.failure("returned a run of another task");
              }
              own.put(run.index(), tasks.completed(task, run));
            }
            if (own.size() == preparation.sources() && !whole.get(task)) {
              whole.set(task);
              waiting.remove(task);
              solved.accept(steps.get(task), List.copyOf(own.values()));
            }
          }
        };
    plugin.run(List.of(), it -> workers.solve(tasks, arrived, session.job()));
    if (whole.cardinality() < steps.size()) {
      throw plugin.failure("left some frequencies unsolved. The finished runs are kept");
    }
  }
}
