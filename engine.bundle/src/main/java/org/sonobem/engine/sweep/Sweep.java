package org.sonobem.engine.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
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
import org.sonobem.engine.solve.Checkpointer;
import org.sonobem.engine.solve.Guesses;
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

  /** The index of each run, by frequency and source; empty until it is wanted. */
  private int[][] indices = new int[0][];

  private boolean sendsFrequencies;
  private @Nullable Footprint footprint;
  private SolutionStore.@Nullable Session resumed;

  /** One of a case's sweeps, which share a table of runs. */
  Sweep(
      Case problem,
      Session session,
      OperatorCache cache,
      Supplier<Meshing.Bodies> bodies,
      RunTable table) {
    this(problem, session, cache, bodies, table, null);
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
        connections);
  }

  private Sweep(
      Case problem,
      Session session,
      OperatorCache cache,
      Supplier<Meshing.Bodies> bodies,
      RunTable table,
      @Nullable Map<List<String>, Workers> connections) {
    this.problem = problem;
    this.table = table;
    this.session = session;
    this.cache = cache;
    preparation = new Preparation(problem, session, cache, bodies);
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
    indices =
        indices.length > 0 ? indices : table.ask(problem.frequencies(), preparation.excitations());
    return table;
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
    List<Integer> open =
        IntStream.range(0, problem.frequencies().size())
            .filter(step -> !missing(step).isEmpty())
            .boxed()
            .toList();
    if (workers != null && sendsFrequencies) {
      session.journal().enter(Phase.SOLVING);
      new RemoteSweep(problem, preparation, session, workers.session())
          .solve(open, (step, run) -> keep(step, run, save));
    } else {
      open.forEach(step -> solveHere(step, save));
    }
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

  private void solveHere(int step, Consumer<Run> save) {
    // Meshing must not find the operators of the last frequency in its way.
    cache.makeRoom(footprint().held());
    double frequency = problem.frequencies().get(step);
    if (problem.accuracy().isPresent()) {
      solveAccurately(frequency, missing(step)).forEach(run -> keep(step, run, save));
      return;
    }
    Setup setup = preparation.setup(frequency);
    preparation
        .solver(setup, footprint(), guesses(frequency))
        .solve(preparation.candidates(setup), missing(step), run -> keep(step, run, save));
  }

  private Guesses guesses(double frequency) {
    return new Guesses(
        problem.accuracy().isPresent(),
        resumed == null ? null : new Checkpointer(resumed, session, frequency));
  }

  private List<Run> solveAccurately(double frequency, List<Integer> sources) {
    Refinement refinement =
        new Refinement(preparation, session, frequency, problem.accuracy().orElseThrow());
    Guesses guesses = guesses(frequency);
    List<Run> solved;
    do {
      solved = new ArrayList<>();
      try {
        Setup setup = preparation.setup(frequency, refinement.level());
        Footprint room = footprint();
        if (refinement.hasResult()) {
          room = preparation.footprint(setup);
          preparation.budget(setup, room).requireFits(setup);
        }
        preparation
            .solver(setup, room, guesses)
            .solve(preparation.candidates(setup), sources, solved::add);
      } catch (LimitException e) {
        refinement.abandon(e);
        break;
      } finally {
        cache.makeRoom(footprint().held());
      }
    } while (refinement.continuesAfter(solved));
    return refinement.result();
  }

  private synchronized void keep(int step, Run solved, Consumer<Run> save) {
    Run run =
        (problem.accuracy().isPresent()
                ? solved.toBuilder().accuracy(problem.accuracy().getAsDouble()).build()
                : Advice.withDoubtsOfError(solved))
            .toBuilder().index(indices[step][solved.index()]).fields(Fields.NONE).build();
    if (table.has(run.index())) {
      return;
    }
    // Workers go on solving meanwhile.
    session.journal().enter(sendsFrequencies ? Phase.SOLVING : Phase.WRITING);
    save.accept(run);
    table.put(run);
    run.warnings().forEach(session.journal()::warning);
    if (problem.frequencies().size() > 1) {

      session
          .journal()
          .progress(
              "sweep",
              table.solved() / (double) table.size(),
              table.solved() + " of " + table.size() + " runs, " + Text.frequency(run.frequency()));
    }
  }

  private synchronized List<Integer> missing(int step) {
    return IntStream.range(0, preparation.sources())
        .filter(source -> !table().has(indices[step][source]))
        .boxed()
        .toList();
  }
}
