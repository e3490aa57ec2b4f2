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
import org.sonobem.engine.frequency.Task;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.session.Session;

/** Sends frequencies to workers, and again with finer meshes those that miss the accuracy. */
public record RemoteSweep(
    Case problem, Preparation preparation, Session session, Cluster.Session workers) {
  /** Solves every source of each task. */
  public void solve(List<Task> open) {
    List<Task> tasks =
        open.stream().sorted(Comparator.comparingDouble(Task::frequency).reversed()).toList();
    List<Task> plain = tasks.stream().filter(it -> !it.isRefined(problem)).toList();
    if (!plain.isEmpty()) {
      send(plain, Task::level, (task, runs) -> runs.forEach(task.keep()));
    }
    Map<Task, Refinement> unfinished = Collections.synchronizedMap(new LinkedHashMap<>());
    tasks.stream()
        .filter(it -> it.isRefined(problem))
        .forEach(
            it ->
                unfinished.put(
                    it,
                    new Refinement(
                        preparation, session, it.frequency(), problem.accuracy().orElseThrow())));
    while (!unfinished.isEmpty()) {
      Map<Task, Refinement> round = new LinkedHashMap<>(unfinished);
      Function<Task, Refinement> of = task -> Objects.requireNonNull(round.get(task));
      Consumer<Task> finish =
          task -> {
            unfinished.remove(task);
            of.apply(task).result().forEach(task.keep());
          };
      try {
        send(
            List.copyOf(round.keySet()),
            of.andThen(Refinement::level),
            (task, runs) -> {
              boolean continues;
              synchronized (preparation) {
                continues = of.apply(task).continuesAfter(runs);
              }
              if (!continues) {
                finish.accept(task);
              }
            });
      } catch (LimitException e) {
        // Which task was too large is not known, but the first one is the largest.
        Task largest = unfinished.keySet().iterator().next();
        of.apply(largest).abandon(e);
        finish.accept(largest);
      }
    }
  }

  /** Hands over all the runs of each frequency at once. */
  private void send(
      List<Task> steps,
      Function<Task, Refinement.Level> levels,
      BiConsumer<Task, List<Run>> solved) {
    List<Double> frequencies = steps.stream().map(Task::frequency).toList();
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
