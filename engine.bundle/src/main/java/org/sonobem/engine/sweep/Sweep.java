package org.sonobem.engine.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.analysis.Interpolator;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Output;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.engine.budget.Footprint;
import org.sonobem.engine.budget.Forecast;
import org.sonobem.engine.frequency.Planner;
import org.sonobem.engine.frequency.Preparation;
import org.sonobem.engine.frequency.Refinement;
import org.sonobem.engine.frequency.Task;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.remote.RemoteSweep;
import org.sonobem.engine.remote.Workers;
import org.sonobem.engine.sampling.Evaluation;
import org.sonobem.engine.sampling.ProbeAudit;
import org.sonobem.engine.session.Phase;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.solve.Advice;
import org.sonobem.engine.system.Setup;

/** All the runs of a case: solved here or by workers, or taken from a store. */
public final class Sweep implements AutoCloseable {

  private final Case problem;
  private final Session session;
  private final OperatorCache cache;
  private final Preparation preparation;
  private final @Nullable Workers workers;
  private final boolean ownsWorkers;
  private final RunTable table;
  private final @Nullable Samples samples;

  /** The index of each run, by frequency and source; empty until it is wanted. */
  private int[][] indices = new int[0][];

  private boolean sendsFrequencies;
  private @Nullable Footprint footprint;
  private SolutionStore.@Nullable Session resumed;

  /**
   * One of a case's sweeps, which share a table of runs, or the samples that they are interpolated
   * from.
   */
  Sweep(
      Case problem,
      Session session,
      OperatorCache cache,
      Supplier<Meshing.Bodies> bodies,
      RunTable table,
      Optional<Samples> samples) {
    this(problem, session, cache, bodies, table, samples, null);
  }

  /**
   * One of several sweeps that share their workers, and so their spread operators. The first
   * connects.
   */
  public static Sweep sharing(
      Case problem, Session session, OperatorCache cache, Map<List<String>, Workers> connections) {
    return new Sweep(
        problem,
        session,
        cache,
        () -> session.meshing().load(problem, session),
        new RunTable(),
        Optional.empty(),
        connections);
  }

  private Sweep(
      Case problem,
      Session session,
      OperatorCache cache,
      Supplier<Meshing.Bodies> bodies,
      RunTable table,
      Optional<Samples> samples,
      @Nullable Map<List<String>, Workers> connections) {
    this.problem = problem;
    this.table = table;
    this.session = session;
    this.cache = cache;
    preparation = new Preparation(problem, session, cache, bodies);
    this.samples = samples.filter(it -> it.takes(preparation.excitations())).orElse(null);
    ownsWorkers = connections == null;
    List<String> addresses = problem.solver().cluster();
    workers =
        addresses.isEmpty()
            ? null
            : Objects.requireNonNullElseGet(connections, HashMap<List<String>, Workers>::new)
                .computeIfAbsent(addresses, key -> Workers.connect(problem, preparation, session));
  }

  public Case problem() {
    return problem;
  }

  public Preparation preparation() {
    return preparation;
  }

  /** With this sweep's runs among those that are asked for. */
  public RunTable table() {
    indices();
    return table;
  }

  /** Empty if every frequency is solved. */
  public Optional<Samples> samples() {
    return Optional.ofNullable(samples);
  }

  /** Long solves then leave their checkpoints there, and start from those that they find. */
  public void checkpointTo(SolutionStore.Session store) {
    resumed = store;
  }

  public Toolkit tools() {
    return preparation.tools();
  }

  /** Validates the case, and plans it as {@link Planner#plan}. Comes before the other methods. */
  public Plan plan(boolean timed) {
    if (workers != null) {
      Plugin<Backend> spread = workers.backend();
      String backend = problem.solver().backend();
      if (backend.equals(spread.name())
          || (problem.frequencies().size() == 1 && canBeShared(backend))) {
        preparation.useBackend(spread);
      } else {
        session.registry().backends.select(backend, session.journal());
        sendsFrequencies = true;
      }
    }
    if (samples != null) {
      preparation.expect(samples.expected(wanted()));
    }
    return Planner.plan(problem, preparation, session, timed);
  }

  /** The plan, or a failure if the case cannot fit. Workers judge their own memory. */
  public Plan requireFits() {
    Plan plan = plan(false);
    if (sendsFrequencies) {
      footprint().requireFits(session.memoryLimit());
    } else if (plan.overLimit().isPresent()) {
      throw new LimitException(plan.overLimit().get());
    }
    if (plan.seconds() > Forecast.LONG_SECONDS && workers == null) {
      String expected = "This may take " + Text.duration(plan.seconds()) + ".";
      session.journal().notice(expected + plan.alternative().map(it -> " " + it).orElse(""));
    }
    return plan;
  }

  /** The scene of its highest frequency, with the backend that {@link #plan} chose. */
  public Setup setup() {
    return preparation.setup(Collections.max(problem.frequencies()));
  }

  /**
   * Solves the runs that were not resumed, and returns all without their fields.
   *
   * @param save takes each new run as it ends
   */
  public List<Run> solve(Consumer<Run> save) {
    if (samples != null) {
      int width = workers != null && sendsFrequencies ? workers.session().workers() : 1;
      samples.solve(wanted(), width, this::solveAll, run -> keep(run, save, samples.progress()));
      return samples.runs(problem.frequencies(), preparation::at);
    }
    List<Task> tasks = new ArrayList<>();
    for (int[] own : indices()) {
      List<Integer> missing =
          IntStream.range(0, own.length).filter(source -> !table.has(own[source])).boxed().toList();
      tasks.add(
          new Task(
              problem.frequencies().get(tasks.size()),
              Refinement.Level.FIRST,
              missing,
              run -> put(run.toBuilder().index(own[run.index()]).build(), save)));
    }
    solveAll(tasks);
    return table.runs();
  }

  /** As {@link Evaluation#of}. */
  public List<Run> evaluate(List<Run> solved, Output output, boolean reported) {
    session.journal().enter(Phase.FIELDS);
    cache.makeRoom(footprint().afterSolving());
    return Evaluation.of(
        solved,
        output,
        ProbeAudit.ofOwn(output.probes()),
        reported,
        preparation.tools(),
        session,
        workers == null ? null : workers.session());
  }

  @Override
  public void close() {
    if (workers != null && ownsWorkers) {
      cache.close();
      workers.session().close();
    }
  }

  private Footprint footprint() {
    if (footprint == null) {
      footprint = preparation.footprint(preparation.setup(Collections.max(problem.frequencies())));
    }
    return footprint;
  }

  private boolean canBeShared(String backend) {
    return Toolkit.isAuto(backend)
        || session
            .registry()
            .backends
            .select(backend, Monitor.SILENT)
            .call(Backend::supportsShares);
  }

  private int[][] indices() {
    indices =
        indices.length > 0 ? indices : table.ask(problem.frequencies(), preparation.excitations());
    return indices;
  }

  private Interpolator.Wanted wanted() {
    return new Interpolator.Wanted(
        problem.frequencies().stream().distinct().sorted().toList(),
        setup().scene(),
        preparation.fewestVertices());
  }

  private void solveAll(List<Task> tasks) {
    List<Task> open = tasks.stream().filter(it -> !it.sources().isEmpty()).toList();
    if (workers != null && sendsFrequencies) {
      session.journal().enter(Phase.SOLVING);
      new RemoteSweep(problem, preparation, session, workers.session()).solve(open);
    } else {
      open.forEach(
          new LocalSweep(
                  problem, preparation, session, cache, footprint(), Optional.ofNullable(resumed))
              ::solve);
    }
  }

  private synchronized void put(Run run, Consumer<Run> save) {
    if (!table.has(run.index())) {
      table.put(keep(run, save, (table.solved() + 1.0) / table.size()));
    }
  }

  /** Stores a run that has its index, and tells of it. */
  private synchronized Run keep(Run solved, Consumer<Run> save, double progress) {
    Run run =
        (problem.accuracy().isPresent()
                ? solved.toBuilder().accuracy(problem.accuracy().getAsDouble()).build()
                : Advice.withDoubtsOfError(solved))
            .toBuilder().fields(Fields.NONE).build();
    // Workers go on solving meanwhile.
    session.journal().enter(sendsFrequencies ? Phase.SOLVING : Phase.WRITING);
    save.accept(run);
    run.warnings().forEach(session.journal()::warning);
    if (problem.frequencies().size() > 1) {
      String count = samples == null ? table.solved() + 1 + " of " + table.size() + " runs, " : "";
      session.journal().progress("sweep", progress, count + Text.frequency(run.frequency()));
    }
    return run;
  }
}
