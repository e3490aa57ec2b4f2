package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.Output;
import org.sonobem.api.simulation.Focus;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.VolumeField;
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

  private static final int FEWEST_ACROSS_FOCUS = 4;

  private static final String PHASE = "field";

  private Evaluation() {}

  /** Refuses volumes for which the temporary folder has no room, given each run's wavelength. */
  public static void requireRoom(
      Output output, List<Double> wavelengths, int sources, boolean solids) {
    if (!output.volumes().isEmpty()) {
      int floats =
          SpilledVolume.channels(output.quantities(), solids).stream()
              .mapToInt(VolumeField.Channel::components)
              .sum();
      double points =
          wavelengths.stream()
              .flatMapToInt(
                  length ->
                      output.volumes().stream().mapToInt(it -> Framing.points(it, length).size()))
              .asDoubleStream()
              .sum();
      Spill.requireRoom(points * sources * floats * Float.BYTES);
    }
  }

  /**
   * The runs with their fields.
   *
   * @param reported whether they get their balance too, and a few that are evenly spread get
   *     patterns
   */
  public static List<Run> of(
      List<Run> runs,
      Output output,
      ProbeAudit audit,
      boolean reported,
      Toolkit tools,
      Session session) {
    Set<Integer> patterned = reported ? patterned(runs) : Set.of();
    boolean asked =
        reported
            || Stream.of(output.probes(), output.farField(), output.planes(), output.volumes())
                .anyMatch(it -> !it.isEmpty());
    if (!asked) {
      return runs;
    }
    Spill spill = new Spill();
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
              .evaluate(alike, output, hasPatterns, reported, spill);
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
    session.journal().progress(PHASE, 1, "");
    audit.warn(session.journal());
    evaluated.forEach(run -> review(run, session.journal()));
    return evaluated;
  }

  private static void review(Run run, Monitor journal) {
    for (int i = 0; i < run.fields().volumes().size(); i++) {
      VolumeField field = run.fields().volumes().get(i);
      Focus focus = field.focus();
      if (focus.volume().isEmpty()) {
        journal.notice(
            "The loudest spot of volume "
                + i
                + " reaches its faces, so the focal metrics that they cut are left out.");
      } else if (IntStream.range(0, 3)
          .anyMatch(
              axis ->
                  focus.widths().get(axis).orElse(0)
                      < FEWEST_ACROSS_FOCUS * field.volume().spacing(axis))) {
        journal.warning(
            "The loudest spot of volume "
                + i
                + " is under "
                + FEWEST_ACROSS_FOCUS
                + " points wide, so its focal metrics are rough. Give the volume more points, or make it smaller.");
      }
    }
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
