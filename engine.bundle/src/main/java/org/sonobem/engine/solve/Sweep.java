package org.sonobem.engine.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Output;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.engine.field.Evaluation;
import org.sonobem.engine.field.ProbeAudit;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Part;
import org.sonobem.engine.session.Session;

/** All the runs of a case: solved here or by workers, or taken from a store. */
public final class Sweep implements AutoCloseable {
  /** Ends the fingerprint of a sweep that may grow, lest a plain one take it for its own. */
  private static final String EXTENSIBLE = "e";

  private final Case problem;
  private final Session session;
  private final OperatorCache cache;
  private final Preparation preparation;
  private final @Nullable Workers workers;
  private final boolean ownsWorkers;
  private final Map<Integer, Run> runs = new TreeMap<>();
  private String label;
  private boolean sendsFrequencies;
  private @Nullable Footprint footprint;
  private SolutionStore.@Nullable Session resumed;

  public Sweep(Case problem, Session session, OperatorCache cache) {
    this(problem, session, cache, () -> Part.load(problem, session));
  }

  public Sweep(Case problem, Session session, OperatorCache cache, Supplier<List<Part>> parts) {
    this(problem, session, cache, parts, null);
  }

  /**
   * One of several sweeps that share their workers, and so their spread operators. The first
   * connects.
   */
  public static Sweep sharing(
      Case problem, Session session, OperatorCache cache, Map<List<String>, Workers> connections) {
    return new Sweep(problem, session, cache, () -> Part.load(problem, session), connections);
  }

  private Sweep(
      Case problem,
      Session session,
      OperatorCache cache,
      Supplier<List<Part>> parts,
      @Nullable Map<List<String>, Workers> connections) {
    this.problem = problem;
    label = Fingerprint.ofFrequencies(problem);
    this.session = session;
    this.cache = cache;
    preparation = new Preparation(problem, session, cache, parts);
    ownsWorkers = connections == null;
    List<String> addresses = problem.solver().cluster();
    workers =
        addresses.isEmpty()
            ? null
            : Objects.requireNonNullElseGet(connections, HashMap<List<String>, Workers>::new)
                .computeIfAbsent(addresses, key -> Workers.connect(problem, preparation, session));
  }

  /**
   * Takes over the runs of a sweep whose frequencies start this one's, and its place in a store.
   */
  public void extend(List<Run> solved, List<Double> firstFrequencies) {
    solved.forEach(run -> runs.put(run.index(), run));
    label =
        Fingerprint.ofFrequencies(problem.toBuilder().frequencies(firstFrequencies).build())
            + EXTENSIBLE;
  }

  public Toolkit tools() {
    return preparation.tools();
  }

  /** Validates the case and estimates its memory. Comes before the other methods. */
  public Plan plan() {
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
    return preparation.plan();
  }

  /** The plan, or a failure if the case cannot fit. Workers judge their own memory. */
  public Plan requireFits() {
    Plan plan = plan();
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

  /** Opens the case's place in a store, and takes over every run that is solved already. */
  public SolutionStore.Session resume(Plan plan, Path folder) {
    String setting = preparation.settingFingerprint(plan.formulation());
    String fingerprint = setting + label;
    Plugin<SolutionStore> stores = session.registry().stores.best();
    SolutionStore.Session store =
        stores.call(it -> it.open(folder, fingerprint, plan.runs(), session.journal()));
    try {
      int known = runs.size();
      List<Vec3> probes = problem.output().probes();
      Predicate<Run> review = new MeshReview(problem, preparation, session);
      // Meshing every frequency again is slow, and needless if the probes are known to be the same.
      boolean sameProbes = stores.call(it -> it.probes(folder)).equals(Optional.of(probes));
      List<Run> stored = store.runs().stream().filter(run -> run.index() < plan.runs()).toList();
      stored.stream()
          .filter(run -> sameProbes || runs.containsKey(run.index()) || review.test(run))
          .forEach(run -> runs.put(run.index(), run));
      if (runs.size() == stored.size()) {
        store.saveProbes(probes);
      } else {
        store.forgetProbes();
      }
      if (runs.size() < plan.runs()) {
        adoptEarlierRuns(store, setting, review);
      }
      if (runs.size() > known) {
        session
            .journal()
            .notice(
                "Resumed: " + runs.size() + " of " + plan.runs() + " runs were already stored.");
        runs.values().forEach(run -> run.warnings().forEach(session.journal()::warning));
      }
      resumed = store;
      return store;
    } catch (RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  /** Changes with all that decides its runs. */
  public String fingerprint(Plan plan) {
    return preparation.fingerprint(plan.formulation());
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
      new RemoteSweep(problem, preparation, session, workers.session())
          .solve(open, (step, run) -> keep(step, run, save));
    } else {
      open.forEach(step -> solveHere(step, save));
    }
    return List.copyOf(runs.values());
  }

  /** As {@link Evaluation#of}. */
  public List<Run> evaluate(List<Run> solved, Output output, boolean reported) {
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

  /** A run depends on no frequency but its own, so one of another list serves as well. */
  private void adoptEarlierRuns(
      SolutionStore.Session store, String setting, Predicate<Run> usable) {
    List<Double> frequencies = problem.frequencies();
    Map<Double, List<Integer>> steps =
        IntStream.range(0, frequencies.size())
            .boxed()
            .collect(Collectors.groupingBy(frequencies::get));
    int sources = preparation.sources();
    store.earlierRuns(
        setting,
        earlier -> {
          session.job().checkCancelled();
          for (int step : steps.getOrDefault(earlier.frequency(), List.of())) {
            int index = step * sources + earlier.index() % sources;
            if (!runs.containsKey(index) && usable.test(earlier)) {
              Run run = earlier.toBuilder().index(index).build();
              store.save(run);
              runs.put(index, run);
            }
          }
        });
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
        (problem.accuracy().isPresent() ? solved : Advice.withDoubtsOfError(solved))
            .toBuilder()
                .index(step * preparation.sources() + solved.index())
                .fields(Fields.NONE)
                .build();
    if (runs.containsKey(run.index())) {
      return;
    }
    save.accept(run);
    runs.put(run.index(), run);
    run.warnings().forEach(session.journal()::warning);
    if (problem.frequencies().size() > 1) {
      int count = problem.frequencies().size() * preparation.sources();
      session
          .journal()
          .progress(
              "sweep",
              runs.size() / (double) count,
              runs.size() + " of " + count + " runs, " + Text.frequency(run.frequency()));
    }
  }

  private synchronized List<Integer> missing(int step) {
    int sources = preparation.sources();
    return IntStream.range(0, sources)
        .filter(source -> !runs.containsKey(step * sources + source))
        .boxed()
        .toList();
  }
}
