package org.sonobem.engine.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.PluginException;
import org.sonobem.api.Text;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Output;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;
import org.sonobem.engine.analysis.Analyses;
import org.sonobem.engine.budget.Budget;
import org.sonobem.engine.budget.Footprint;
import org.sonobem.engine.frequency.FrequencySolver;
import org.sonobem.engine.frequency.Preparation;
import org.sonobem.engine.operators.Need;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.operators.Selection;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.sampling.Evaluation;
import org.sonobem.engine.sampling.ProbeAudit;
import org.sonobem.engine.sampling.SolvedRuns;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.system.Candidate;
import org.sonobem.engine.system.Formulated;
import org.sonobem.engine.system.Setup;
import org.sonobem.linalg.ConditionNumber;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Eigenvalues;

/** The formulations side by side on a case's first frequency and source, on shared operators. */
public final class Comparison {
  private final Case problem;
  private final Session session;
  private final OperatorCache cache;
  private final Setup setup;
  private final Footprint footprint;
  private final FrequencySolver solver;
  private final List<Formulated> systems = new ArrayList<>();

  public Comparison(Case whole, Session session, OperatorCache cache) {
    Preparation.requireRuns(whole);
    this.problem =
        whole.toBuilder()
            .frequency(whole.frequencies().get(0))
            .solver(whole.solver().toBuilder().cluster(List.of()).build())
            .build();
    this.session = session;
    this.cache = cache;
    Preparation preparation = new Preparation(problem, session, cache);
    setup = preparation.setup(problem.frequencies().get(0));
    if (whole.frequencies().size() > 1 || setup.incidences().size() > 1) {
      session.journal().notice("Only the first frequency and the first source are compared.");
    }
    if (!whole.solver().cluster().isEmpty()) {
      session.journal().notice("Formulations are compared in this process, without the cluster.");
    }
    for (Candidate candidate :
        Candidate.forStudy(problem.solver().formulation(), setup.problem(), session)) {
      unlessBroken(
          candidate, () -> systems.add(Formulated.of(setup.problem(), candidate, session)));
    }
    footprint = preparation.footprint(setup, Math.max(1, systems.size()));
    footprint.requireFits(session.memoryLimit());
    solver = preparation.solver(setup, footprint);
  }

  public Result compare() {
    List<Run> runs = solveAll((formulated, run) -> run);
    String description =
        "Each formulation solves the same meshes on the same operators, which are assembled once. The difference is that of the"
            + " surface pressure from the run with the best self-check.";
    return evaluated(Result.Kind.COMPARE, description, runs, List.of(table(runs)), List.of());
  }

  public Result spectrum() {
    StrongForms strongForms = new StrongForms(session, cache, footprint.held());
    systems.forEach(
        system -> strongForms.select(system.needs(), setup.tools(), system.plan().unknowns()));
    List<List<Object>> eigenvalues = new ArrayList<>();
    List<List<Object>> conditions = new ArrayList<>();
    List<Chart> charts = new ArrayList<>();
    List<Run> runs =
        solveAll(
            (system, run) -> {
              DenseMatrix matrix = strongForms.matrix(system, setup.tools());
              List<Complex> points = accumulationPoints(system, setup);
              List<Complex> values = eigenvalues(matrix, run);
              String name = run.formulation();
              values.forEach(z -> eigenvalues.add(List.of(name, z.getReal(), z.getImaginary())));
              if (!values.isEmpty()) {
                charts.add(chart(name, values, points));
              }
              double condition = ConditionNumber.of(matrix, session.job());
              conditions.add(
                  List.of(name, run.unknowns(), condition, run.iterations(), listed(points)));
              return run.toBuilder().conditionNumber(condition).build();
            });
    String description =
        "Eigenvalues and 2-norm condition numbers of each formulation in strong form. The marks are the points at which the"
            + " formulation declares that its eigenvalues gather.";
    List<String> columns =
        List.of("formulation", "unknowns", "condition_number", "iterations", "accumulation_points");
    List<Table> tables =
        List.of(
            new Table("condition_numbers", "Condition numbers", columns, conditions),
            new Table(
                "eigenvalues", "Eigenvalues", List.of("formulation", "re", "im"), eigenvalues));
    return evaluated(Result.Kind.SPECTRUM, description, runs, tables, charts);
  }

  /**
   * Assembles all that the systems need, in one pass a region, and returns the time it took.
   *
   * @param heldBytes what the caller holds meanwhile
   */
  static double assembleFor(
      List<Formulated> systems,
      Toolkit tools,
      long heldBytes,
      OperatorCache cache,
      Session session) {
    List<Need> needs = systems.stream().flatMap(system -> system.needs().stream()).toList();
    long beside =
        heldBytes + systems.stream().mapToLong(it -> Budget.solverBytes(it, tools)).max().orElse(0);
    long room = session.memoryLimit() - beside;
    Selection selection = cache.select(needs, tools, room);
    // If they do not fit together, each formulation assembles its own, or is refused.
    return selection.bytes() > room ? 0 : cache.assemble(selection, beside).seconds();
  }

  /** With its share of the seconds that a common assembly took. */
  static Run charged(Run run, double share) {
    Run.Seconds own = run.seconds();
    return run.toBuilder()
        .seconds(new Run.Seconds(own.assembly() + share, own.solve(), own.total() + share))
        .build();
  }

  static List<Complex> accumulationPoints(Formulated system, Setup setup) {
    return system
        .candidate()
        .plugin()
        .call(it -> List.copyOf(it.accumulationPoints(setup.problem())));
  }

  private List<Run> solveAll(BiFunction<Formulated, Run, Run> study) {
    systems.forEach(system -> solver.prepare(system.candidate(), List.of(0)));
    double assembly =
        assembleFor(systems, setup.tools(), footprint.held(), cache, session) / systems.size();
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < systems.size(); i++) {
      Formulated system = systems.get(i);
      session.journal().progress("compare", i / (double) systems.size(), system.candidate().name());
      List<Run> solved = new ArrayList<>();
      unlessBroken(
          system.candidate(),
          () -> {
            solver.solve(List.of(system.candidate()), List.of(0), solved::add);
            Run run = study.apply(system, solved.get(0));
            run.warnings().forEach(session.journal()::warning);
            runs.add(charged(run, assembly).toBuilder().index(runs.size()).build());
          });
    }
    if (runs.isEmpty()) {
      throw new PluginException(
          "every formulation failed: " + String.join(" ", session.journal().warnings()));
    }
    return runs;
  }

  /** A formulation that breaks is left out with a warning, unless the user asked for it by name. */
  private void unlessBroken(Candidate candidate, Runnable work) {
    try {
      work.run();
    } catch (PluginException e) {
      if (!candidate.plugin().isBlamedBy(e) || !Toolkit.isAuto(problem.solver().formulation())) {
        throw e;
      }
      session.journal().warning(e.getMessage() + ". It is left out.");
    }
  }

  private Result evaluated(
      Result.Kind kind,
      String description,
      List<Run> solved,
      List<Table> tables,
      List<Chart> charts) {
    cache.makeRoom(footprint.afterSolving());
    Output output = Analyses.withTables(problem.output(), problem.tables());
    List<Run> judged = solved.stream().map(this::withAccuracy).toList();
    ProbeAudit audit = ProbeAudit.ofOwn(output.probes());
    List<Run> runs = Evaluation.of(judged, output, audit, true, setup.tools(), session);
    Result.Builder result =
        Result.builder(kind, problem.name())
            .description(List.of(description))
            .add(Findings.builder().attach(output).build());
    return new Analyses(session.registry())
        .concluded(
            result.tables(tables).charts(charts).build(),
            new SolvedRuns(runs, true, output, setup.tools(), session));
  }

  private Run withAccuracy(Run run) {
    Run.Builder builder = run.toBuilder();
    problem.accuracy().ifPresent(builder::accuracy);
    return builder.build();
  }

  private List<Complex> eigenvalues(DenseMatrix matrix, Run run) {
    if (run.unknowns() <= StrongForms.MOST_EIGENVALUES) {
      return Eigenvalues.of(matrix.copy(), session.job());
    }
    session
        .journal()
        .warning(
            "Eigenvalues are found for up to "
                + Text.count(StrongForms.MOST_EIGENVALUES)
                + " unknowns. With "
                + Text.count(run.unknowns())
                + " there is only the condition number: use a coarser mesh for both.");
    return List.of();
  }

  private static Table table(List<Run> runs) {
    Run best = Collections.min(runs, FrequencySolver.BY_MERIT);
    Map<String, Object> row = new LinkedHashMap<>();
    List<List<Object>> rows = new ArrayList<>();
    for (Run run : runs) {
      OptionalDouble strength = run.targetStrength();
      row.put("formulation", run.formulation());
      row.put("verdict", Text.word(run.verdict()));
      row.put("iterations", run.iterations());
      row.put("self_check", run.selfCheck());
      row.put("difference", difference(run, best));
      row.put("target_strength_db", strength.isPresent() ? strength.getAsDouble() : "");
      row.put("operators", run.operatorCount());
      row.put("products", run.productCount());
      row.put("solve_seconds", run.seconds().solve());
      rows.add(List.copyOf(row.values()));
    }
    return new Table("comparison", "Formulations", List.copyOf(row.keySet()), rows);
  }

  /** Of the pressure, or on soft bodies alone, where that is zero, of its normal derivative. */
  private static double difference(Run run, Run best) {
    boolean soft =
        best.bodies().stream().allMatch(body -> body.material().kind() == Material.Kind.SOFT);
    Function<Traces, ComplexVector> trace = soft ? Traces::neumann : Traces::dirichlet;
    double distance = 0;
    double size = 0;
    for (int body = 0; body < best.traces().size(); body++) {
      ComplexVector reference = trace.apply(best.traces().get(body));
      distance = Math.hypot(distance, reference.distanceTo(trace.apply(run.traces().get(body))));
      size = Math.hypot(size, reference.norm());
    }
    return distance == 0 ? 0 : distance / size;
  }

  private static Chart chart(String formulation, List<Complex> eigenvalues, List<Complex> points) {
    List<Chart.Series> series =
        new ArrayList<>(List.of(series("eigenvalues", Chart.Style.POINTS, eigenvalues)));
    if (!points.isEmpty()) {
      series.add(series("accumulation points", Chart.Style.MARKS, points));
    }
    return Chart.builder(
            "Eigenvalues of " + formulation,
            new Chart.Axis("real part", false),
            new Chart.Axis("imaginary part", false))
        .series(series)
        .equalScales(true)
        .build();
  }

  private static Chart.Series series(String name, Chart.Style style, List<Complex> values) {
    return new Chart.Series(
        name,
        style,
        values.stream().map(Complex::getReal).toList(),
        values.stream().map(Complex::getImaginary).toList());
  }

  private static String listed(List<Complex> points) {
    return points.stream()
        .map(z -> String.format(Locale.ROOT, "%.5g%+.5gi", z.getReal(), z.getImaginary()))
        .collect(Collectors.joining(" "));
  }
}
