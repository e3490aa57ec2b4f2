package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sonobem.api.model.Output;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Scene;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.session.Stopwatch;

/** Gives runs their fields, one frequency at a time. */
public final class Evaluation {
  /** A report can show only so many patterns. */
  private static final int PATTERNED_RUNS = 8;

  /**
   * But a map of level against angle and frequency shows this many, for each of a few vibrations.
   */
  private static final int MAPPED_RUNS = 200;

  private static final int MAPPED_SOURCES = 3;

  private static final String PHASE = "field";

  private Evaluation() {}

  /** The runs with their fields; with patterns, a few that are evenly spread get those too. */
  public static List<Run> of(
      List<Run> runs,
      Output output,
      ProbeAudit audit,
      boolean patterns,
      Toolkit tools,
      Session session) {
    Set<Integer> patterned = patterns ? patterned(runs) : Set.of();
    boolean asked =
        !(output.probes().isEmpty() && output.farField().isEmpty() && output.planes().isEmpty());
    List<Run> evaluated = new ArrayList<>();
    while (evaluated.size() < runs.size()) {
      session.job().checkCancelled();
      Run first = runs.get(evaluated.size());
      List<Run> alike =
          runs.subList(evaluated.size(), runs.size()).stream()
              .takeWhile(
                  run ->
                      run.frequency() == first.frequency() && run.bodies().equals(first.bodies()))
              .toList();
      Predicate<Run> hasPatterns = run -> patterned.contains(run.index());
      if (!asked && alike.stream().noneMatch(hasPatterns)) {
        evaluated.addAll(alike);
        continue;
      }
      Stopwatch stopwatch = new Stopwatch();
      int before = evaluated.size();
      // Only the end of the last frequency ends the phase.
      DoubleConsumer progress =
          fraction ->
              session
                  .journal()
                  .progress(
                      PHASE, Math.min(0.99, (before + fraction * alike.size()) / runs.size()), "");
      progress.accept(0);
      List<Run> done =
          new FieldEvaluator(Scene.of(first, session), tools, session, audit, progress)
              .evaluate(alike, output, hasPatterns);
      double share = stopwatch.seconds() / done.size();
      for (Run run : done) {
        Run.Seconds seconds = run.seconds();
        evaluated.add(
            run.toBuilder()
                .seconds(
                    new Run.Seconds(seconds.assembly(), seconds.solve(), seconds.total() + share))
                .build());
      }
    }
    if (asked || patterns) {
      session.journal().progress(PHASE, 1, "");
    }
    audit.warn(session.journal());
    return evaluated;
  }

  private static Set<Integer> patterned(List<Run> runs) {
    Set<Integer> patterned = evenly(runs, PATTERNED_RUNS);
    runs.stream()
        .filter(run -> run.radiation().isPresent())
        .collect(Collectors.groupingBy(Run::source, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .limit(MAPPED_SOURCES)
        .forEach(own -> patterned.addAll(evenly(own, MAPPED_RUNS)));
    return patterned;
  }

  private static Set<Integer> evenly(List<Run> runs, int count) {
    Set<Integer> picked = new HashSet<>();
    for (int i = 0; i < count && !runs.isEmpty(); i++) {
      picked.add(runs.get((int) Math.round(i * (runs.size() - 1.0) / (count - 1))).index());
    }
    return picked;
  }
}
