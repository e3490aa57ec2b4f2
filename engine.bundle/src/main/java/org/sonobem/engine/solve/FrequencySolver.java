package org.sonobem.engine.solve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.PluginException;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Region;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.SolverSettings;
import org.sonobem.engine.algebra.DiscreteSystem;
import org.sonobem.engine.field.FieldEvaluator;
import org.sonobem.engine.field.Representation;
import org.sonobem.engine.field.SelfCheck;
import org.sonobem.engine.field.Wave;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.session.Stopwatch;
import org.sonobem.engine.session.Text;

/** Solves the sources of one frequency on shared operators, and checks each solution. */
public final class FrequencySolver {
  /** When a mesh is too coarse every formulation fails, so only the best few are tried. */
  private static final int MOST_ATTEMPTS = 3;

  /** Up to this size another attempt costs seconds, so even a doubtful run gets one. */
  private static final int SMALL_VERTICES = 3000;

  private final Session session;
  private final OperatorCache cache;
  private final Setup setup;
  private final long resultBytes;
  private final Representation representation;
  private final SelfCheck selfCheck;

  FrequencySolver(Session session, OperatorCache cache, Setup setup, long resultBytes) {
    this.session = session;
    this.cache = cache;
    this.setup = setup;
    this.resultBytes = resultBytes;
    this.representation = new Representation(setup.scene(), setup.tools(), session.job());
    this.selfCheck = new SelfCheck(setup.scene(), representation);
  }

  /**
   * Tries the candidates in turn on the sources that need it, and keeps the best run of each.
   *
   * @param finished takes each run as soon as it is final, with its source's place as its index
   */
  public void solve(List<Candidate> candidates, List<Integer> sources, Consumer<Run> finished) {
    Map<Integer, Run> unsettled = new TreeMap<>();
    Set<Integer> open = new TreeSet<>(sources);
    int attempts = Math.min(candidates.size(), MOST_ATTEMPTS);
    for (int attempt = 0; attempt < attempts && !open.isEmpty(); attempt++) {
      Candidate candidate = candidates.get(attempt);
      announce(candidate, unsettled.values(), attempts > 1);
      try {
        attempt(
            candidate,
            List.copyOf(open),
            run -> {
              Run best = unsettled.merge(run.index(), run, FrequencySolver::better);
              if (isFinal(best)) {
                open.remove(run.index());
                unsettled.remove(run.index());
                finished.accept(best);
              }
            });
      } catch (PluginException | LimitException e) {
        boolean replaceable =
            e instanceof PluginException failure
                && candidate.plugin().isBlamedBy(failure)
                && attempt + 1 < attempts;
        if (!replaceable && !unsettled.keySet().containsAll(open)) {
          throw e;
        }
        session.journal().warning("Gave up " + candidate.name() + ": " + e.getMessage() + ".");
      }
    }
    unsettled.values().forEach(finished);
  }

  private void announce(Candidate candidate, Collection<Run> rejected, boolean hasRivals) {
    if (!rejected.isEmpty()) {
      Run first = rejected.iterator().next();
      String why =
          first.converged()
              ? " has a self-check of " + Text.number(first.selfCheck())
              : " did not converge";
      session
          .journal()
          .notice(
              "At "
                  + Text.frequency(first.frequency())
                  + " the best run so far, by "
                  + first.formulation()
                  + ","
                  + why
                  + ", so "
                  + candidate.name()
                  + " is tried.");
    } else if (hasRivals) {
      session.journal().notice("Formulation " + candidate.name() + ": " + candidate.reason() + ".");
    }
  }

  private boolean isFinal(Run run) {
    if (run.verdict() == Verdict.TRUSTED || run.vertices() <= SMALL_VERTICES) {
      return run.verdict() == Verdict.TRUSTED;
    }
    // On a mesh that is known to be too coarse, another formulation would fail too, slowly.
    return run.verdict() == Verdict.DOUBTFUL || !setup.meshWarnings().isEmpty();
  }

  /** The better of two attempts, with the time of both. */
  private static Run better(Run earlier, Run later) {
    boolean improves =
        Comparator.comparing(Run::verdict)
                .thenComparingDouble(Run::selfCheck)
                .compare(later, earlier)
            < 0;
    Run.Builder best =
        improves
            ? later.toBuilder()
                .reason(
                    "it did better than "
                        + earlier.formulation()
                        + ", whose self-check was "
                        + Text.number(earlier.selfCheck()))
            : earlier.toBuilder();
    Run.Seconds first = earlier.seconds();
    Run.Seconds second = later.seconds();
    return best.seconds(
            new Run.Seconds(
                first.assembly() + second.assembly(),
                first.solve() + second.solve(),
                first.total() + second.total()))
        .build();
  }

  private void attempt(Candidate candidate, List<Integer> sources, Consumer<Run> solved) {
    Stopwatch preparing = new Stopwatch();
    Toolkit tools = setup.tools();
    Formulated formulated = Formulated.of(setup.problem(), candidate);
    Budget budget =
        Budget.of(formulated, tools, sources.size(), resultBytes, cache, session.memoryLimit());
    budget.requireFits(setup);
    OperatorCache.Assembled assembled =
        cache.assemble(budget.operators(), budget.solverBytes() + resultBytes);
    DiscreteSystem system = formulated.discretise(assembled.operators(), tools, session.job());
    Run blank = blankRun(formulated, budget, assembled, preparing.seconds() / sources.size());
    long solverMemory =
        budget.solverBytes() - formulated.plan().estimateBytes() + session.spareMemory();
    SolverSettings settings =
        Budget.settings(tools.options())
            .withMemoryBytes(
                Math.max(
                    0, solverMemory - Math.max(0, assembled.bytes() - budget.operators().bytes())));
    for (int from = 0; from < sources.size(); from += budget.batch()) {
      List<Integer> batch = sources.subList(from, Math.min(sources.size(), from + budget.batch()));
      solveBatch(formulated, system, settings, batch, blank).forEach(solved);
    }
  }

  /** What the runs of one attempt have in common. */
  private Run blankRun(
      Formulated formulated, Budget budget, OperatorCache.Assembled assembled, double seconds) {
    Formulation.Counts counts = formulated.counts();
    Run.Builder run =
        Run.builder(setup.scene().frequency(), setup.scene().exterior())
            .bodies(setup.scene().bodies())
            .formulation(formulated.candidate().name())
            .reason(formulated.candidate().reason())
            .backend(budget.operators().backend())
            .solver(setup.tools().solver().name())
            .kernel(setup.tools().kernel().name())
            .threads(session.job().threads())
            .unknowns(formulated.plan().unknowns())
            .operatorBytes(
                assembled.remoteBytes() > 0 ? assembled.remoteBytes() : assembled.bytes())
            .operatorCount((int) Math.min(Integer.MAX_VALUE, counts.operators()))
            .productCount((int) Math.min(Integer.MAX_VALUE, counts.products()))
            .seconds(new Run.Seconds(seconds, 0, seconds))
            .warnings(
                Stream.concat(setup.meshWarnings().stream(), assembled.warnings().stream())
                    .toList());
    assembled.sampledError().ifPresent(run::compressionError);
    return run.build();
  }

  private List<Run> solveBatch(
      Formulated formulated,
      DiscreteSystem system,
      SolverSettings settings,
      List<Integer> batch,
      Run blank) {
    Stopwatch stopwatch = new Stopwatch();
    Job job = session.job();
    Plugin<Formulation> formulation = formulated.candidate().plugin();
    List<Incidence> incidences = batch.stream().map(setup.incidences()::get).toList();
    List<Map<Integer, Traces>> loads = representation.loads(incidences);
    List<Map<Region, Traces>> regionLoads = loads.stream().map(this::byRegion).toList();
    List<ComplexVector> rightHandSides =
        formulation.call(it -> system.rightHandSides(regionLoads, job));
    if (!Formulated.areFinite(rightHandSides)) {
      throw formulated.notFinite();
    }
    List<Solution> solutions = solutions(formulated.matrix(system), rightHandSides, settings);
    List<List<Traces>> traces =
        formulation.call(
            it ->
                system.traces(solutions.stream().map(Solution::vector).toList(), regionLoads, job));
    if (!traces.stream()
        .flatMap(List::stream)
        .allMatch(pair -> Formulated.areFinite(List.of(pair.dirichlet(), pair.neumann())))) {
      throw formulated.notFinite();
    }
    double solve = stopwatch.seconds() / batch.size();
    List<Wave> waves =
        IntStream.range(0, batch.size())
            .mapToObj(i -> new Wave(incidences.get(i), traces.get(i)))
            .toList();
    List<SelfCheck.Finding> findings = selfCheck.of(waves, loads);
    List<OptionalDouble> strengths = FieldEvaluator.targetStrengths(representation, waves);
    double assembly = blank.seconds().assembly();
    Run.Seconds seconds =
        new Run.Seconds(assembly, solve, assembly + stopwatch.seconds() / batch.size());
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      Run.Builder run = blank.toBuilder().index(batch.get(i)).seconds(seconds);
      strengths.get(i).ifPresent(run::targetStrength);
      runs.add(judged(run, waves.get(i), solutions.get(i), findings.get(i)));
    }
    return runs;
  }

  private List<Solution> solutions(
      LinearMap matrix, List<ComplexVector> rightHandSides, SolverSettings settings) {
    Plugin<LinearSolver> solver = setup.tools().solver();
    List<Solution> solutions =
        solver.call(it -> List.copyOf(it.solve(matrix, rightHandSides, settings, session.job())));
    if (solutions.size() != rightHandSides.size()
        || solutions.stream().anyMatch(solution -> solution.vector().size() != matrix.size())) {
      throw solver.failure("returned solutions that do not fit the system");
    }
    for (Solution solution : solutions) {
      if (solution.outcome() == Solution.Outcome.NOT_FINITE
          || !Double.isFinite(solution.vector().norm() + solution.residual())) {
        throw solver.failure("returned NaN or an infinity");
      }
    }
    return solutions;
  }

  private Run judged(Run.Builder builder, Wave wave, Solution solution, SelfCheck.Finding finding) {
    Excitation excitation = wave.incidence().excitation();
    excitation.planeDirection().ifPresent(builder::direction);
    Run run =
        builder
            .source(excitation.name())
            .sources(excitation.voices().stream().map(Excitation.Voice::emission).toList())
            .traces(wave.traces())
            .iterations(solution.iterations())
            .residual(solution.residual())
            .converged(solution.converged())
            .history(solution.history())
            .selfCheck(finding.value())
            .verdict(solution.converged() ? finding.verdict() : Verdict.FAILED)
            .build();
    List<String> warnings = new ArrayList<>(run.warnings());
    warnings.addAll(wave.incidence().warnings());
    Advice.on(run, solution.outcome(), finding, setup.tools().options()).ifPresent(warnings::add);
    return builder.warnings(warnings).build();
  }

  private Map<Region, Traces> byRegion(Map<Integer, Traces> loads) {
    List<Integer> filled = setup.scene().filledRegions();
    Map<Region, Traces> byRegion = new HashMap<>();
    loads.forEach(
        (region, load) ->
            byRegion.put(setup.problem().regions().get(filled.indexOf(region)), load));
    return byRegion;
  }
}
