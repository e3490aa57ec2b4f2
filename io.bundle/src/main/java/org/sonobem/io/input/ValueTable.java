package org.sonobem.io.input;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;

/** Reads a table of numbers whose header names its columns, such as impedances or velocities. */
final class ValueTable {
  /** A name, and perhaps a unit in brackets. */
  private static final Pattern HEADING = Pattern.compile("(.*?)\\h*(?:[(\\[]([^)\\]]*)[)\\]])?");

  /**
   * A column that is wanted.
   *
   * @param dimension whose units its heading may name
   */
  record Column(String name, Dimension dimension) {}

  private final Path file;
  private final List<double[]> rows = new ArrayList<>();
  private Delimiter delimiter = Delimiter.COMMA;
  private List<String> header = List.of();
  private List<Column> columns = List.of();
  private int[] places = {};
  private final List<BigDecimal> factors = new ArrayList<>();
  private int line;
  private boolean points;
  private boolean commas;

  private ValueTable(Path file) {
    this.file = file;
  }

  /** The rows, in SI units, of the first of these layouts that a header has. */
  static List<double[]> read(Path file, List<List<Column>> layouts) {
    ValueTable table = new ValueTable(file);
    TextFiles.read(file, "table", InputLimits.POINT_FILE_BYTES)
        .lines()
        .forEach(text -> table.take(text, layouts));
    if (table.rows.isEmpty()) {
      String wanted =
          layouts.stream()
              .map(it -> it.stream().map(Column::name).collect(Collectors.joining(",")))
              .collect(Collectors.joining(" or "));
      throw new InputException(
          file
              + (table.columns.isEmpty()
                  ? " has no header with the columns " + wanted + "; add one"
                  : " has no rows under its header; add some"));
    }
    return table.rows;
  }

  private void take(String text, List<List<Column>> layouts) {
    line++;
    if (text.length() > InputLimits.POINT_FILE_LINE_LENGTH) {
      throw refusal("the line is far too long; write one row on each line");
    }
    if (columns.isEmpty()) {
      layouts.forEach(
          layout -> Stream.of(Delimiter.values()).forEach(mark -> findHeader(text, mark, layout)));
    } else if (!PointFile.isSkipped(text) && !delimiter.split(text).equals(header)) {
      takeRow(delimiter.split(text));
    }
  }

  private void findHeader(String text, Delimiter mark, List<Column> layout) {
    List<String> cells = mark.split(TextFiles.trim(text).replaceFirst("^(?:#+|%|//)", ""));
    List<String> names =
        cells.stream()
            .map(cell -> heading(cell).group(1).toLowerCase(Locale.ROOT).replaceAll("[\\h-]", "_"))
            .toList();
    if (!columns.isEmpty() || !layout.stream().allMatch(column -> names.contains(column.name))) {
      return;
    }
    delimiter = mark;
    header = cells;
    columns = layout;
    places = layout.stream().mapToInt(column -> names.indexOf(column.name)).toArray();
    for (Column column : layout) {
      if (names.indexOf(column.name) != names.lastIndexOf(column.name)) {
        throw refusal("two columns are named " + column.name + "; remove or rename one");
      }
      String unit = heading(cells.get(names.indexOf(column.name))).group(2);
      factors.add(
          unit == null
              ? BigDecimal.ONE
              : column
                  .dimension
                  .factor(TextFiles.trim(unit))
                  .orElseThrow(
                      () ->
                          refusal(
                              "the unit "
                                  + TextFiles.quote(unit)
                                  + " is unknown; use "
                                  + column.dimension.usualUnits())));
    }
  }

  private void takeRow(List<String> cells) {
    if (cells.size() > header.size()) {
      throw refusal(
          cells.size()
              + " cells do not fit "
              + header.size()
              + " columns; put semicolons between numbers that have decimal commas");
    }
    if (rows.size() == InputLimits.POINTS) {
      throw new LimitException(
          file + " has more than " + InputLimits.POINTS + " rows, the limit; thin it out");
    }
    double[] row = new double[places.length];
    for (int i = 0; i < row.length; i++) {
      String cell = places[i] < cells.size() ? cells.get(places[i]) : "";
      row[i] = Decimals.isNumber(cell) ? Decimals.scale(cell, factors.get(i)) : Double.NaN;
      if (!Double.isFinite(row[i])) {
        throw refusal(
            columns.get(i).name
                + " is "
                + TextFiles.quote(cell)
                + ", not a plain number; correct it, or remove the row");
      }
      points |= cell.contains(".");
      commas |= cell.contains(",");
      if ((points && commas)
          || (delimiter != Delimiter.SEMICOLON && Decimals.mayGroupThousands(cell))) {
        throw refusal(
            "a comma or a point here may mark thousands; use one decimal mark and no thousands mark");
      }
    }
    rows.add(row);
  }

  private static MatchResult heading(String cell) {
    Matcher matcher = HEADING.matcher(cell);
    if (!matcher.matches()) {
      return heading("");
    }
    return matcher.toMatchResult();
  }

  private InputException refusal(String why) {
    return new InputException(file + ", line " + line + ": " + why);
  }
}
