package org.sonobem.shell.verbs;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Text;
import org.sonobem.api.Thinning;
import org.sonobem.api.simulation.ExcessiveError;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;
import org.sonobem.api.simulation.ValueTables;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.shell.console.Layout;

/** A result on one screen. */
final class ResultSummary {
  private static final int MOST_ROWS = 30;
  private static final int MOST_RUNS_WITH_VALUES = 12;
  private static final int WIDTH = 110;

  private record Column(String title, Function<Run, String> cell) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("run", run -> String.valueOf(run.index())),
          new Column("Hz", run -> Layout.hertz(run.frequency())),
          new Column("source", Run::source),
          new Column("formulation", Run::formulation),
          new Column(
              "iterations",
              run -> run.solved() ? String.valueOf(run.iterations()) : "interpolated"),
          new Column("self-check", run -> format("%.1e", OptionalDouble.of(run.selfCheck()))),
          new Column("error", run -> format("%.1e", run.errorEstimate())),
          new Column("TS dB", run -> format("%.2f", run.targetStrength())),
          new Column("+/- dB", run -> format("%.2f", run.targetStrengthError())),
          new Column("condition", run -> format("%.3g", run.conditionNumber())),
          new Column("time", run -> Text.duration(run.seconds().total())),
          new Column("verdict", ResultSummary::verdict));

  private ResultSummary() {}

  /** An experiment's short tables, or else a line for each run and what analyses found. */
  static List<String> of(Result result) {
    if (result.kind() == Result.Kind.EXPERIMENT) {
      return result.tables().stream()
          .filter(table -> table.rows().size() <= MOST_ROWS)
          .map(ResultSummary::table)
          .toList();
    }
    if (result.runs().isEmpty()) {
      return List.of();
    }
    List<String> parts = new ArrayList<>(runs(result.runs()));
    List<Run> shown = Thinning.evenly(result.runs(), MOST_RUNS_WITH_VALUES);
    List<Table> tables = ValueTables.of(result, shown);
    tables.forEach(table -> parts.add(findings(table)));
    if (!tables.isEmpty() && shown.size() < result.runs().size()) {
      parts.add("summary.json has the findings of all " + result.runs().size() + " runs.");
    }
    ValueTables.files(result).stream()
        .limit(MOST_ROWS)
        .reduce((some, next) -> some + ", " + next)
        .ifPresent(names -> parts.add("Further files: " + names));
    ExcessiveError.of(result)
        .ifPresent(
            it ->
                parts.add(
                    "%s. The verdict, which does not judge the mesh, is \"%s\"."
                        .formatted(it.words(), Text.word(result.verdict()))));
    return parts;
  }

  private static List<String> runs(List<Run> runs) {
    List<Column> columns =
        COLUMNS.stream()
            .filter(column -> runs.stream().anyMatch(run -> !column.cell().apply(run).isEmpty()))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(columns.stream().map(Column::title).toList());
    runs.stream()
        .limit(MOST_ROWS)
        .forEach(run -> rows.add(columns.stream().map(c -> c.cell().apply(run)).toList()));
    if (runs.size() <= MOST_ROWS) {
      return List.of(Layout.table(rows));
    }
    long untrusted = runs.stream().filter(run -> run.verdict() != Verdict.TRUSTED).count();
    return List.of(
        Layout.table(rows),
        "summary.json has all " + runs.size() + " runs; " + untrusted + " are doubtful or failed.");
  }

  /** A table that is too wide for a terminal gets a line for each cell. */
  private static String findings(Table table) {
    List<List<String>> rows = new ArrayList<>();
    // Not every terminal can show a raised digit.
    rows.add(
        table.columns().stream()
            .map(it -> Normalizer.normalize(ValueTables.heading(it), Normalizer.Form.NFKC))
            .toList());
    table.rows().stream()
        .limit(MOST_ROWS)
        .forEach(row -> rows.add(row.stream().map(ResultSummary::cell).toList()));
    String text = Layout.table(rows);
    if (text.lines().anyMatch(line -> line.length() > WIDTH)) {
      text =
          rows.stream()
              .skip(1)
              .map(
                  row ->
                      Layout.table(
                          IntStream.range(0, row.size())
                              .mapToObj(i -> List.of(rows.get(0).get(i), row.get(i)))
                              .toList()))
              .collect(Collectors.joining(System.lineSeparator().repeat(2)));
    }
    String title = table.title() + Thinning.some(MOST_ROWS, table.rows().size(), "rows");
    return String.join(System.lineSeparator(), "", title, text);
  }

  private static String table(Table table) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(table.columns());
    table.rows().forEach(row -> rows.add(row.stream().map(ResultSummary::cell).toList()));
    return table.title() + System.lineSeparator() + Layout.table(rows) + System.lineSeparator();
  }

  private static String cell(Object value) {
    return value instanceof Double number ? Layout.number(number) : value.toString();
  }

  private static String verdict(Run run) {
    return ExcessiveError.of(run).map(it -> "error " + it.percent() + ", ").orElse("")
        + (run.converged() ? Text.word(run.verdict()) : "not converged");
  }

  private static String format(String pattern, OptionalDouble value) {
    return value.isEmpty() ? "" : String.format(Locale.ROOT, pattern, value.getAsDouble());
  }
}
