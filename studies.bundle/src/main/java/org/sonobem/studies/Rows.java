package org.sonobem.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;

/** Collects the rows of a table. */
final class Rows {
  /** The cell for a value that does not exist. */
  static final String NONE = "";

  private final String name;
  private final String title;
  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  Rows(String name, String title, String... columns) {
    this.name = name;
    this.title = title;
    this.columns = List.of(columns);
  }

  /** A table of the paper's claims, each with the measurement that tests it. */
  static Rows findings() {
    return new Rows(
        "findings",
        "The paper's claims beside our results",
        "subject",
        "paper",
        "measure",
        "ours",
        "agrees");
  }

  static String yesOrNo(boolean value) {
    return value ? "yes" : "no";
  }

  static String verdict(Run run) {
    return run.verdict().name().toLowerCase(Locale.ROOT);
  }

  void add(Object... cells) {
    rows.add(List.of(cells));
  }

  Table table() {
    return new Table(name, title, columns, rows);
  }
}
