package org.sonobem.engine.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Job;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Cluster;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.VolumeField;
import org.sonobem.engine.analysis.Analyses;
import org.sonobem.engine.operators.Garbage;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Excitation;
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

  private static final int GROUPS_A_THREAD = 8;

  /** The working memory for a vertex or a point, and for each run there. */
  private static final double BYTES_A_POINT = 10_000;

  private static final double BYTES_A_VALUE = 300;
  private static final double MOST_OF_MEMORY = 0.2;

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
   * @param reported whether the analyses measure them too, and a few that are evenly spread get
   *     patterns
   */
  public static List<Run> of(
      List<Run> runs,
      Output output,
      ProbeAudit audit,
      boolean reported,
      Toolkit tools,
      Session session) {
    return of(runs, output, audit, reported, tools, session, null);
  }

  /** The same for a case's own probes, on workers if there are any. */
  public static List<Run> of(
      List<Run> runs,
      Output output,
      ProbeAudit audit,
      boolean reported,
      Toolkit tools,
      Session session,
      Cluster.@Nullable Session workers) {
    Set<Integer> patterned = reported && output.patterns() ? patterned(runs, session) : Set.of();
    boolean asked =
        reported
            || Stream.of(output.probes(), output.farField(), output.planes(), output.volumes())
                .anyMatch(it -> !it.isEmpty());
    if (!asked && runs.stream().noneMatch(Evaluation::isBare)) {
      return runs;
    }
    UnaryOperator<List<Run>> finishing = alike -> finished(alike, output, tools, session);
    List<List<Run>> groups =
        byFrequency(runs).stream()
            .map(alike -> workers == null ? alike : resolving(alike, finishing, session.job()))
            .toList();
    // Only the end of the last frequency ends the phase.
    DoubleConsumer progress =
        fraction -> session.journal().progress(PHASE, Math.min(0.99, fraction), "");
    progress.accept(0);
    List<Run> evaluated = new ArrayList<>();
    RemoteFields remote =
        workers == null
            ? null
            : new RemoteFields(groups, output, patterned, reported, tools, session);
    if (workers != null && remote != null && remote.pays()) {
      evaluated.addAll(
          timed(
              () -> {
                Iterator<Fields> fields = remote.evaluate(workers, progress).iterator();
                return groups.stream()
                    .flatMap(List::stream)
                    .map(run -> run.toBuilder().fields(fields.next()).build())
                    .toList();
              }));
    } else {
      Spill spill = new Spill();
      Map<Integer, List<Run>> done = new ConcurrentSkipListMap<>();
      DoubleAdder finished = new DoubleAdder();
      Job.Task one =
          (group, worker) -> {
            List<Run> alike = groups.get(group);
            DoubleConsumer own =
                fraction ->
                    progress.accept((finished.sum() + fraction * alike.size()) / runs.size());
            UnaryOperator<List<Run>> work =
                held ->
                    new FieldEvaluator(
                            SampledField.of(
                                workers == null ? finishing.apply(held) : held,
                                output.tables(),
                                tools,
                                session),
                            session,
                            audit,
                            own)
                        .evaluate(output, run -> patterned.contains(run.index()), reported, spill);
            done.put(group, timed(() -> resolving(alike, work, session.job())));
            finished.add(alike.size());
            Garbage.collectIfMuch();
          };
      // The first goes alone, so that the warnings name the same probes every time.
      int alone = areSmallAndMany(groups, output, session) ? 1 : groups.size();
      for (int group = 0; group < alone; group++) {
        session.job().checkCancelled();
        one.run(group, 0);
      }
      session
          .job()
          .forEach(groups.size() - alone, (group, worker) -> one.run(alone + group, worker));
      done.values().forEach(evaluated::addAll);
    }
    session.journal().progress(PHASE, 1, "");
    audit.warn(session.journal());

    return evaluated;
  }

  /** Whether each thread does better to take whole frequencies, and has the memory for one. */
  private static boolean areSmallAndMany(List<List<Run>> groups, Output output, Session session) {
    double values =
        groups.stream()
            .mapToDouble(
                alike ->
                    (alike.get(0).vertices() + output.probes().size() + output.farField().size())
                        * (BYTES_A_POINT + BYTES_A_VALUE * alike.size()))
            .max()
            .orElse(0);
    int threads = session.job().threads();
    return groups.size() >= GROUPS_A_THREAD * threads
        && output.planes().isEmpty()
        && output.volumes().isEmpty()
        && threads * values <= MOST_OF_MEMORY * session.spareMemory();
  }

  /** In stretches that share a frequency and meshes. */
  public static List<List<Run>> byFrequency(List<Run> runs) {
    List<List<Run>> groups = new ArrayList<>();
    for (int from = 0; from < runs.size(); from += groups.get(groups.size() - 1).size()) {
      Run first = runs.get(from);
      groups.add(
          runs.subList(from, runs.size()).stream()
              .takeWhile(
                  run ->
                      run.frequency() == first.frequency() && run.bodies().equals(first.bodies()))
              .toList());
    }
    return groups;
  }

  /** Whether it lacks what a run gets once it is solved, as one of an earlier release may too. */
  private static boolean isBare(Run run) {
    return !run.solved() || (run.direction().isPresent() && run.backscatter().isEmpty());
  }

  private static List<Run> finished(
      List<Run> alike, Output output, Toolkit tools, Session session) {
    if (alike.stream().noneMatch(Evaluation::isBare)) {
      return alike;
    }
    SampledField field = SampledField.of(alike, output.tables(), tools, session);
    return field.withTargetStrengths(
        alike.get(0).solved() || !alike.get(0).storedValues().isEmpty()
            ? alike
            : new Analyses(session.registry()).withStoredValues(field));
  }

  /** The runs of one interpolated frequency hold their traces only while they are worked on. */
  private static List<Run> resolving(List<Run> alike, UnaryOperator<List<Run>> work, Job job) {
    Run[] held = new Run[alike.size()];
    job.forEach(held.length, (i, worker) -> held[i] = alike.get(i).resolved());
    List<Run> done = work.apply(List.of(held));
    return IntStream.range(0, held.length)
        .mapToObj(
            i -> {
              Run run = alike.get(i);
              return run.solved()
                  ? done.get(i)
                  : done.get(i).toBuilder().deferred(run::resolved).build();
            })
        .toList();
  }

  /** Gives each run an even share of the time. */
  private static List<Run> timed(Supplier<List<Run>> work) {
    Stopwatch stopwatch = new Stopwatch();
    List<Run> done = work.get();
    double share = stopwatch.seconds() / done.size();
    return done.stream()
        .map(
            run ->
                run.toBuilder()
                    .seconds(
                        new Run.Seconds(
                            run.seconds().assembly(),
                            run.seconds().solve(),
                            run.seconds().total() + share))
                    .build())
        .toList();
  }

  private static Set<Integer> patterned(List<Run> runs, Session session) {
    Map<Source, List<Excitation.Member>> known = new HashMap<>();
    Set<Integer> patterned = evenly(runs, PATTERNED_RUNS);
    runs.stream()
        .filter(
            run ->
                run.direction().isEmpty()
                    && Excitation.of(run, known, session).radiators().isEmpty())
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
