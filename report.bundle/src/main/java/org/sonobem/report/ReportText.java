package org.sonobem.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Text;
import org.sonobem.api.Thinning;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Skin;
import org.sonobem.api.simulation.Caveat;
import org.sonobem.api.simulation.ExcessiveError;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;
import org.sonobem.api.simulation.ValueTables;
import org.sonobem.api.simulation.Verdict;

/** All that the report says in words and tables. It needs no script, and leads with the verdict. */
final class ReportText {
  private static final int MAX_ITEMS = 30;
  private static final int MAX_OPEN_ITEMS = 5;
  private static final int MAX_UNBROKEN_TEXT = 20;
  private static final int MAX_FACTS = 8;
  private static final int MAX_ROWS = 300;
  private static final int MAX_TEXT = 2000;

  private record RunColumn(String heading, Function<Run, Object> cell) {}

  private static final List<RunColumn> RUN_COLUMNS =
      List.of(
          new RunColumn("run", Run::index),
          new RunColumn("frequency", run -> Text.frequency(run.frequency())),
          new RunColumn("source", Run::source),
          new RunColumn(
              "verdict",
              run ->
                  ExcessiveError.of(run).map(it -> "error " + it.percent() + ", ").orElse("")
                      + Text.word(run.verdict())),
          new RunColumn("formulation", Run::formulation),
          new RunColumn("backend", Run::backend),
          new RunColumn("solver", Run::solver),
          new RunColumn("kernel", run -> run.kernel() + " × " + run.threads()),
          new RunColumn("unknowns", Run::unknowns),
          new RunColumn("iterations", run -> run.solved() ? run.iterations() : "interpolated"),
          new RunColumn("residual", Run::residual),
          new RunColumn("self-check", Run::selfCheck),
          new RunColumn(
              "error estimate",
              run -> run.errorEstimate().isPresent() ? run.errorEstimate().getAsDouble() : ""),
          new RunColumn(
              "TS (dB)",
              run -> run.targetStrength().isPresent() ? run.targetStrength().getAsDouble() : ""),
          new RunColumn(
              "± (dB)",
              run ->
                  run.targetStrengthError().isPresent()
                      ? Math.ceil(100 * run.targetStrengthError().getAsDouble()) / 100
                      : ""),
          new RunColumn("time (s)", run -> run.seconds().total()));

  /** Columns that go into the title if all runs agree in them, so that the others fit the page. */
  private static final Set<String> SETTINGS = Set.of("formulation", "backend", "solver", "kernel");

  private final Result result;
  private final List<Run> runs;
  private final Html html = new Html();

  private ReportText(Result result) {
    this.result = result;
    this.runs = result.runs();
  }

  static String of(Result result) {
    return new ReportText(result).page();
  }

  private String page() {
    html.open("main").open("header");
    html.element("p.kind", "Sonobem · " + Text.word(result.kind())).element("h1", result.title());
    html.close("header");
    verdict();
    result
        .attachments(Caveat.class)
        .forEach(it -> html.element("section.verdict doubtful", it.text()));
    result.description().forEach(paragraph -> html.element("p.description", paragraph));
    // A long table, or one of runs, is data for its file, and would push the figures out of sight.
    Predicate<Table> leads = t -> t.rows().size() <= MAX_ITEMS && !t.columns().contains("run");
    result.tables().stream().filter(leads).forEach(this::studyTable);
    html.open("div.figures").close("div");
    html.element("noscript", "The figures need JavaScript.");
    result.tables().stream().filter(leads.negate()).forEach(this::studyTable);
    if (!runs.isEmpty()) {
      runTable();
    }
    ProbeLevels.table(runs).ifPresent(it -> table(it, "", "probes.csv"));
    valueTables();
    if (!runs.isEmpty() && !runs.get(0).bodies().isEmpty()) {
      bodyTable(runs.get(runs.size() - 1));
    }
    section("Further files beside this page", ValueTables.files(result));
    section("Choices made for you", result.notices());
    html.element(
        "footer",
        "Time factor exp(−iωt). Pressures are complex amplitudes of the total field."
            + " Figures use Apache ECharts (Apache-2.0), ZRender (BSD-3-Clause) and D3 (ISC).");
    return html.close("main").toString();
  }

  private void verdict() {
    // Without runs to vouch for it, a study with warnings is not shown as sound.
    boolean unvouched = runs.isEmpty() && !result.warnings().isEmpty();
    Optional<ExcessiveError> excess = ExcessiveError.of(result);
    Verdict tone =
        result.verdict() == Verdict.TRUSTED && (unvouched || excess.isPresent())
            ? Verdict.DOUBTFUL
            : result.verdict();
    html.open("section.verdict " + Text.word(tone))
        .element("h2", excess.map(it -> it.words() + ". ").orElse("") + headline())
        .open("dl");
    if (!runs.isEmpty()) {
      long converged = runs.stream().filter(Run::converged).count();
      boolean one = runs.size() == 1;
      Run first = runs.get(0);
      fact(
          "Converged", one ? (first.converged() ? "yes" : "no") : converged + " of " + runs.size());
      fact(one ? "Self-check" : "Worst self-check", Wording.number(largest(Run::selfCheck), 2));
      runs.stream()
          .flatMapToDouble(run -> run.errorEstimate().stream())
          .max()
          .ifPresent(
              error -> fact(one ? "Error estimate" : "Worst error estimate", Text.percent(error)));
      fact("Frequency", span(Run::frequency, Text::frequency));
      if (one) {
        OptionalDouble bar = first.targetStrengthError();
        String within = bar.isPresent() ? " ± " + Wording.number(bar.getAsDouble(), 2) : "";
        first
            .targetStrength()
            .ifPresent(ts -> fact("Target strength", Wording.number(ts, 4) + within + " dB"));
      }
      if (!Wording.differ(runs, Run::formulation)) {
        fact("Formulation", first.formulation());
      }
      List<Run> solved = runs.stream().filter(Run::solved).toList();
      if (solved.size() < runs.size()) {
        fact(
            "Interpolated",
            Text.count(runs.size() - solved.size()) + " of " + Text.count(runs.size()) + " runs");
      } else {
        fact("Iterations", span(Run::iterations, value -> Text.count(Math.round(value))));
      }
      fact("Vertices", span(Run::vertices, value -> Text.count(Math.round(value))));
      fact("Operators", Text.bytes(Math.round(largest(Run::operatorBytes))));
    }
    fact("Time", Text.duration(result.seconds()));
    html.close("dl");
    headlineValues();
    list("h3", "Warnings", result.warnings());
    list("h3", "Repairs", result.repairs());
    html.close("section");
  }

  /** The numbers of which there is just one, as in a single run. */
  private void headlineValues() {
    html.open("dl.values");
    int facts = 0;
    List<Table> tables = ValueTables.of(result, runs.size() == 1 ? runs : List.of());
    List<String> names =
        tables.stream()
            .filter(it -> it.rows().size() == 1)
            .flatMap(it -> it.columns().stream())
            .toList();
    for (Table table : tables) {
      for (int i = 0; table.rows().size() == 1 && i < table.columns().size(); i++) {
        String name = table.columns().get(i);
        if (table.rows().get(0).get(i) instanceof Double value && facts++ < MAX_FACTS) {
          boolean ambiguous =
              names.indexOf(name) != names.lastIndexOf(name) && !table.name().equals("values");
          fact(
              (ambiguous ? ValueTables.words(table.name()) + ": " : "") + ValueTables.words(name),
              Wording.number(value, 4) + " " + ValueTables.unit(name));
        }
      }
    }
    html.close("dl");
  }

  private String headline() {
    long failed = runs.stream().filter(run -> run.verdict() == Verdict.FAILED).count();
    long doubtful = runs.stream().filter(run -> run.verdict() == Verdict.DOUBTFUL).count();
    int warnings = result.warnings().size();
    if (failed > 0) {
      String cause =
          runs.stream().allMatch(Run::converged)
              ? "failed the self-check"
              : "did not converge or failed the self-check";
      return runs.size() == 1
          ? "Not to be trusted: the run " + (runs.get(0).converged() ? cause : "did not converge")
          : "Not all can be trusted: " + failed + " of " + runs.size() + " runs " + cause;
    }
    if (doubtful > 0) {
      return "Use with care: "
          + (runs.size() == 1 ? "the run" : doubtful + " of " + runs.size() + " runs")
          + (doubtful == 1 ? " is doubtful" : " are doubtful");
    }
    return (runs.isEmpty() ? "Finished" : "Converged, and passed the self-check")
        + (warnings == 0 ? "" : warnings == 1 ? ", with a warning" : ", with warnings");
  }

  private void fact(String name, String value) {
    html.open("div").element("dt", name).element("dd", value).close("div");
  }

  private double largest(ToDoubleFunction<Run> property) {
    return runs.stream().mapToDouble(property).max().orElseThrow();
  }

  private String span(ToDoubleFunction<Run> property, Function<Double, String> wording) {
    String least = wording.apply(runs.stream().mapToDouble(property).min().orElseThrow());
    String most = wording.apply(largest(property));
    return least.equals(most) ? most : least + " to " + most;
  }

  private void section(String title, List<String> items) {
    if (!items.isEmpty()) {
      html.open("section");
      list("h2", title, items);
      html.close("section");
    }
  }

  private void list(String heading, String title, List<String> items) {
    if (!items.isEmpty()) {
      html.element(heading, title);
      items(items.subList(0, Math.min(MAX_OPEN_ITEMS, items.size())));
    }
    if (items.size() > MAX_OPEN_ITEMS) {
      html.open("details").element("summary", (items.size() - MAX_OPEN_ITEMS) + " more");
      items(items.subList(MAX_OPEN_ITEMS, Math.min(MAX_ITEMS, items.size())));
      if (items.size() > MAX_ITEMS) {
        html.element("p.note", "summary.json has the other " + (items.size() - MAX_ITEMS) + ".");
      }
      html.close("details");
    }
  }

  private void items(List<String> items) {
    html.open("ul");
    items.forEach(item -> html.element("li", Wording.cut(item, MAX_TEXT)));
    html.close("ul");
  }

  private void studyTable(Table table) {
    table(table, "", table.name() + ".csv");
  }

  private void table(Table table, String remark, String file) {
    List<List<Object>> rows = table.rows().subList(0, Math.min(MAX_ROWS, table.rows().size()));
    List<String> headings = table.columns().stream().map(ValueTables::heading).toList();
    table(table.title() + remark, headings, rows, table.rows().size(), file);
  }

  private void runTable() {
    // When not all runs fit, those that need a look come first.
    List<Run> shown =
        Stream.concat(
                runs.stream().filter(run -> run.verdict() != Verdict.TRUSTED).limit(MAX_ROWS),
                Thinning.evenly(runs, MAX_ROWS).stream())
            .distinct()
            .limit(MAX_ROWS)
            .sorted(Comparator.comparingInt(Run::index))
            .toList();
    List<RunColumn> common =
        RUN_COLUMNS.stream()
            .filter(
                column ->
                    SETTINGS.contains(column.heading()) && !Wording.differ(runs, column.cell()))
            .toList();
    List<RunColumn> columns =
        RUN_COLUMNS.stream()
            .filter(column -> !common.contains(column))
            .filter(column -> shown.stream().anyMatch(run -> !column.cell().apply(run).equals("")))
            .toList();
    List<List<Object>> rows =
        shown.stream()
            .map(run -> columns.stream().map(column -> column.cell().apply(run)).toList())
            .toList();
    table(
        "Runs"
            + common.stream()
                .map(it -> ", " + it.heading() + " " + it.cell().apply(runs.get(0)))
                .collect(Collectors.joining())
                .replaceFirst(",", " with"),
        columns.stream().map(RunColumn::heading).toList(),
        rows,
        runs.size(),
        "summary.json");
  }

  private void valueTables() {
    List<Run> shown = Thinning.evenly(runs, MAX_ROWS);
    for (Table table : ValueTables.of(result, shown)) {
      boolean ofRuns = table.columns().contains("run");
      table(table, ofRuns ? Thinning.some(shown.size(), runs.size(), "runs") : "", "summary.json");
    }
  }

  private void bodyTable(Run run) {
    List<List<Object>> rows = new ArrayList<>();
    for (MeshedBody body : run.bodies().subList(0, Math.min(MAX_ROWS, run.bodies().size()))) {
      Mesh mesh = body.mesh();
      rows.add(
          List.of(
              Wording.body(body.name(), body.caseName()),
              body.describe(),
              Wording.region(run, body.outerRegion()),
              mesh.vertexCount(),
              mesh.triangleCount(),
              Text.point(mesh.bounds().size()),
              body.skin().zones().stream().allMatch(zone -> zone.face() != Skin.Face.SOLID)
                      && body.skin().hasSheets()
                  ? ""
                  : body.skin().window().isPresent()
                      ? "open"
                      : Math.abs(run.mirrors().volume(mesh))));
    }
    table(
        "Bodies"
            + (runs.size() > 1 ? " of run " + run.index() : "")
            + ", in "
            + Material.describe(run.exterior())
            + run.mirrors().all().stream()
                .map(mirror -> ", with a " + mirror)
                .collect(Collectors.joining()),
        List.of("body", "material", "lies in", "vertices", "triangles", "size (m)", "volume (m³)"),
        rows,
        run.bodies().size(),
        "the stored solution");
  }

  private void table(
      String title, List<String> columns, List<List<Object>> rows, int all, String file) {
    html.open("section").element("h2", title).open("div.scroll").open("table").open("tr");
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      boolean numbers = rows.stream().anyMatch(row -> row.get(column) instanceof Number);
      html.element(numbers ? "th.number" : "th", columns.get(i));
    }
    html.close("tr");
    for (List<Object> row : rows) {
      html.open("tr");
      IntStream.range(0, row.size()).forEach(i -> cell(columns.get(i), row.get(i)));
      html.close("tr");
    }
    html.close("table").close("div");
    if (rows.size() < all) {
      html.element("p.note", rows.size() + " of " + all + " rows; " + file + " has all.");
    }
    html.close("section");
  }

  private void cell(String column, Object value) {
    String text = value.toString();
    if (column.equals("verdict")
        && Stream.of(Verdict.values()).map(Text::word).anyMatch(text::equals)) {
      html.element("td." + text, text);
    } else if (column.equals("verdict") && text.startsWith("error ")) {
      html.element(text.endsWith("failed") ? "td.failed" : "td.doubtful", text);
    } else if (value instanceof Number number) {
      double real = number.doubleValue();
      boolean whole = real == Math.rint(real) && Math.abs(real) < 1e12;
      html.element("td.number", whole ? Text.count((long) real) : Wording.number(real, 4));
    } else {
      html.element(
          text.length() > MAX_UNBROKEN_TEXT ? "td.long" : "td", Wording.cut(text, MAX_TEXT));
    }
  }
}
