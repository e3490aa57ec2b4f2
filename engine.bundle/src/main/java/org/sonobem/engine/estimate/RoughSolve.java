package org.sonobem.engine.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.PluginException;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.solver.Solution;
import org.sonobem.engine.budget.Footprint;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.sampling.Representation;
import org.sonobem.engine.sampling.Wave;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.scene.Scenes;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.session.Stopwatch;
import org.sonobem.engine.solve.AssembledSystem;
import org.sonobem.engine.solve.Guesses;
import org.sonobem.engine.system.Candidate;
import org.sonobem.engine.system.Setup;
import org.sonobem.engine.system.Tolerances;

/**
 * Estimates the errors of one frequency's runs by Richardson's method, from a second solve on a
 * rougher mesh. It serves where there are no {@link ErrorFields}, as among elastic solids.
 */
public final class RoughSolve {
  private static final String PHASE = "estimating";

  /** The rough mesh keeps about so many elements a wavelength, within the two scales. */
  private static final double ROUGH_ELEMENTS = 4.2;

  private static final double LEAST_SCALE = 1.35;
  private static final double MOST_SCALE = 1.7;

  /** A small mesh whose elements cannot grow by this factor is refined instead. */
  private static final double LEAST_GAINED = 1.12;

  private static final int SMALL_VERTICES = 2000;
  private static final double FINER = 0.5;

  /** The error that the rough solve's tolerances are chosen for, if the case asks for none. */
  private static final double ROUGH_ERROR = 0.005;

  /** A mesh's usual error over its self-check, for lack of a second solve. */
  public static final double UNSEEN = 4;

  /** A solve of this size starts from the rough one, which saves it the first digit or two. */
  private static final int MANY_ITERATIONS = 25;

  private static final int MANY_VERTICES = 20_000;
  private static final int FEW_SOURCES = 7;

  private record Key(String formulation, int source) {}

  private record Companion(Setup setup, ComparisonPoints points, Convergence convergence) {}

  private final Case problem;
  private final Session session;
  private final OperatorCache cache;
  private final Setup setup;
  private final Footprint footprint;
  private final Guesses guesses;
  private final Map<Key, Optional<Convergence.Sample>> readings = new HashMap<>();
  private @Nullable Companion companion;
  private double secondsPerRun;

  public RoughSolve(
      Case problem,
      Session session,
      OperatorCache cache,
      Setup setup,
      Footprint footprint,
      Guesses guesses) {
    this.problem = problem;
    this.session = session;
    this.cache = cache;
    this.setup = setup;
    this.footprint = footprint;
    this.guesses = guesses;
  }

  /** The rough mesh's share of the vertices, for meshes with so many elements a wavelength. */
  public static double roughShare(double elements) {
    return Math.pow(scale(elements), -2);
  }

  /** Does the second solve, unless it is done. Its operators take the place of any others. */
  public void prepare(Candidate candidate, List<Integer> sources) {
    List<Integer> open =
        sources.stream()
            .filter(it -> !readings.containsKey(new Key(candidate.name(), it)))
            .toList();
    if (open.isEmpty()) {
      return;
    }
    Stopwatch stopwatch = new Stopwatch();
    try {
      session.journal().aside(PHASE, () -> solve(candidate, open));
    } catch (InputException | LimitException | PluginException e) {
      // The solve proper reports a fault that is not the rough mesh's own.
      open.forEach(source -> readings.put(new Key(candidate.name(), source), Optional.empty()));
    }
    secondsPerRun = stopwatch.seconds() / open.size();
  }

  /** Runs of one formulation, whose indices are their sources' places, with their estimates. */
  public List<Run> estimated(Candidate candidate, List<Run> runs) {
    prepare(candidate, runs.stream().map(Run::index).toList());
    Stopwatch stopwatch = new Stopwatch();
    List<Wave> waves = runs.stream().map(run -> Wave.of(incidence(run), run)).toList();
    List<Convergence.Sample> own = companion == null ? List.of() : read(companion, setup, waves);
    List<Run> estimated = new ArrayList<>();
    for (Run run : runs) {
      Optional<Convergence.Sample> other =
          readings.getOrDefault(new Key(candidate.name(), run.index()), Optional.empty());
      if (other.isEmpty() && run.converged()) {
        Consumer<String> tell =
            problem.accuracy().isPresent() ? session.journal()::warning : session.journal()::notice;
        tell.accept(
            "A solve on a rougher mesh failed, so error_estimate rests on the self-check"
                + " alone, and does not see the error of the shape.");
      }
      double error = UNSEEN * run.selfCheck();
      if (other.isPresent()) {
        Convergence convergence = Objects.requireNonNull(companion).convergence;
        double seen = convergence.error(own.get(estimated.size()), other.get());
        error = convergence.isTelling() ? seen : Math.max(seen, error);
      }
      Run.Seconds seconds = run.seconds();
      double total = seconds.total() + secondsPerRun + stopwatch.seconds() / runs.size();
      estimated.add(
          run.toBuilder()
              .errorEstimate(Math.min(Double.MAX_VALUE, Math.max(error, run.selfCheck())))
              .seconds(new Run.Seconds(seconds.assembly(), seconds.solve(), total))
              .build());
    }
    return estimated;
  }

  /** What a workflow has found for a source is in its run. */
  private Incidence incidence(Run run) {
    Incidence planned = setup.incidences().get(run.index());
    return !planned.excitation().isComplete()
        ? Incidence.of(
            Excitation.ofRuns(List.of(run), session).get(0),
            setup.scene(),
            setup.tools(),
            session.job())
        : planned;
  }

  private void solve(Candidate candidate, List<Integer> sources) {
    if (companion == null) {
      session.journal().muted(() -> companion = companion());
    }
    Companion rough = Objects.requireNonNull(companion);
    AssembledSystem system =
        new AssembledSystem(session, cache, rough.setup, footprint, candidate, sources.size());
    for (List<Integer> batch : system.batches(sources)) {
      AssembledSystem.Solved solved = system.solve(batch, List.of(), Optional.empty());
      if (batch.contains(sources.get(sources.size() - 1))) {
        system.release();
      }
      List<Convergence.Sample> found = read(rough, rough.setup, solved.waves());
      for (int i = 0; i < batch.size(); i++) {
        Solution solution = solved.solutions().get(i);
        boolean converged = solution.converged();
        if (converged && isWorthStartingFrom(solution, sources.size())) {
          guesses.keepRough(system.formulated, batch.get(i), solution);
        }
        readings.put(
            new Key(candidate.name(), batch.get(i)),
            Optional.of(found.get(i)).filter(it -> converged));
      }
    }
  }

  /** Whoever names a formulation may be counting its iterations, which then start from zero. */
  private boolean isWorthStartingFrom(Solution rough, int sources) {
    return Toolkit.isAuto(problem.solver().formulation())
        && rough.iterations() >= MANY_ITERATIONS
        && setup.scene().vertexCount() >= MANY_VERTICES
        && sources <= FEW_SOURCES;
  }

  private List<Convergence.Sample> read(Companion pair, Setup one, List<Wave> waves) {
    Representation representation = new Representation(one.scene(), one.tools(), session.job());
    List<ComparisonPoints.Reading> found = pair.points.read(one.scene(), representation, waves);
    double[] roughness = Roughness.of(one.scene(), waves);
    return IntStream.range(0, waves.size())
        .mapToObj(i -> new Convergence.Sample(found.get(i), roughness[i]))
        .toList();
  }

  private Companion companion() {
    Scene scene = setup.scene();
    List<Vec3> sites = setup.sites();
    Scene other = session.meshing().rescaled(scene, scale(elements(scene)), sites, session);
    if (scene.vertexCount() <= SMALL_VERTICES && Scenes.coarseness(other, scene) < LEAST_GAINED) {
      other = session.meshing().rescaled(scene, FINER, sites, session);
    }
    Toolkit tools = setup.tools();
    if (problem.accuracy().isEmpty()) {
      tools = tools.with(Tolerances.loosened(ROUGH_ERROR, scene, tools.options()));
    }
    List<Excitation> excitations = setup.incidences().stream().map(Incidence::excitation).toList();
    return new Companion(
        Setup.of(other, List::of, List.of(), excitations, setup.tables(), tools, session),
        new ComparisonPoints(scene, other, problem.output().probes(), sites, session.job()),
        Convergence.between(scene, other, session));
  }

  private double elements(Scene scene) {
    return Collections.min(session.meshing().elementsPerWavelength(scene, session.geometry()));
  }

  private static double scale(double elements) {
    return Math.max(LEAST_SCALE, Math.min(MOST_SCALE, elements / ROUGH_ELEMENTS));
  }
}
