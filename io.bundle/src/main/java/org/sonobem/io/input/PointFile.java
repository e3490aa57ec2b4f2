package org.sonobem.io.input;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;

/** Reads a table of positions or directions, as a person or a spreadsheet saved it. */
final class PointFile {
  private static final Pattern BLANK = Pattern.compile("[\\h,;|\"\u200B\uFEFF]*");
  private static final Pattern UNIT_WORD =
      Pattern.compile(
          "(?<!\\p{L})(?:mm|cm|[uµμ]m|km|inch(?:es)?|feet|(?:milli|centi|micro)met(?:er|re)s?)\\b",
          Pattern.CASE_INSENSITIVE);

  /** Not a spreadsheet's #N/A, #DIV/0! or ####, which stand for a number. */
  private static final Pattern COMMENT =
      Pattern.compile("(?:%|//|#(?!N/[AD]|NV\\b|[\\p{Lu}/0]+[!?]|#+[,;\\t|])).*", Pattern.DOTALL);

  private static final Pattern OPEN_CELL = Pattern.compile("(?:^|[,;\\t|])\\h*\"[^\"]*+$");
  private static final int MAX_LINES_IN_A_CELL = 10;
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(?:grand |sub)?(?:totals?|sum|average|mean):?");

  private static final String PHASE = "reading points";
  private static final int LINES_IN_A_STEP = 4096;

  private final Path file;
  private final boolean directions;
  private final List<Vec3> points = new ArrayList<>();
  private @Nullable PointColumns columns;
  private List<BigDecimal> factors = List.of(BigDecimal.ONE, BigDecimal.ONE, BigDecimal.ONE);
  private int lineNumber;

  // What the lines above the data and the numbers so far have shown; line 0 means "not seen".
  private String title = "";
  private int titleLine;
  private String titleUnit = "";
  private int decimalPointLine;
  private int decimalCommaLine;
  private boolean commasMayGroup = true;

  private PointFile(Path file, boolean directions) {
    this.file = file;
    this.directions = directions;
  }

  /** Positions in metres. */
  static List<Vec3> positions(Path file, Monitor monitor) {
    return new PointFile(file, false).read(monitor);
  }

  /** Directions, none of them zero, at the length written. */
  static List<Vec3> directions(Path file, Monitor monitor) {
    return new PointFile(file, true).read(monitor);
  }

  private List<Vec3> read(Monitor monitor) {
    String text = TextFiles.read(file, "point file", InputLimits.POINT_FILE_BYTES);
    Job job = new Job(1, monitor);
    double done = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String row = nextRow(lines);
      take(row);
      done += row.length();
      if (lineNumber % LINES_IN_A_STEP == 0) {
        job.checkCancelled();
        monitor.progress(PHASE, done / text.length(), "");
      }
    }
    if (lineNumber >= LINES_IN_A_STEP) {
      monitor.progress(PHASE, 1, "");
    }
    if (points.isEmpty() && titleLine > 0 && startsWithNumber(title)) {
      lineNumber = titleLine;
      throw refusal(TextFiles.quote(title) + " is not three numbers; each row needs x, y and z");
    }
    if (points.isEmpty()) {
      throw new InputException(
          file + " holds no points; write a header x,y,z and then three numbers on each line");
    }
    if (decimalCommaLine > 0
        && commasMayGroup
        && Objects.requireNonNull(columns).delimiter() != Delimiter.SEMICOLON) {
      lineNumber = decimalCommaLine;
      throw refusal("a comma here may mark decimals or thousands; use decimal points");
    }
    return points;
  }

  /** A line, and those that follow while a quoted cell goes on. */
  private String nextRow(Iterator<String> lines) {
    String row = lines.next();
    lineNumber++;
    if (row.length() > InputLimits.POINT_FILE_LINE_LENGTH) {
      throw refusal("the line is far too long; write one point on each line");
    }
    int joined = 0;
    while (columns != null
        && !isComment(row)
        && row.chars().filter(c -> c == '"').count() % 2 == 1) {
      String next = lines.hasNext() && joined++ < MAX_LINES_IN_A_CELL ? lines.next() : null;
      // Two stray quotes, such as inch marks, must not swallow the points between them.
      if (next == null || !OPEN_CELL.matcher(row).find()) {
        throw refusal("a quotation mark is not closed; remove it, or double it inside quotes");
      }
      row += " " + next;
    }
    lineNumber += joined;
    return row;
  }

  private void take(String line) {
    if (BLANK.matcher(line).matches()) {
      return;
    }
    if (columns == null) {
      takeAboveData(line);
    } else if (!isComment(line)) {
      takeRow(line, columns);
    } else if (line.matches("#\\d.*") && isPoint(columns.delimiter().split(line), columns)) {
      throw refusal(
          "this may be a label or a comment; remove the #, or put a space after it to skip the row");
    }
  }

  private void takeAboveData(String line) {
    Optional<PointColumns> header = PointColumns.named(line, directions, this::refusal);
    if (header.isPresent()) {
      use(header.get());
      return;
    }
    Optional<Delimiter> delimiter = isComment(line) ? Optional.empty() : delimiterOfNumbers(line);
    if (delimiter.isPresent()) {
      if (titleLine > 0 && looksLikeRow(delimiter.get().split(title))) {
        lineNumber = titleLine;
        throw refusal(
            TextFiles.quote(title)
                + " is neither three numbers nor a header with x, y and z; correct or remove it");
      }
      PointColumns unnamed = PointColumns.unnamed(delimiter.get());
      use(unnamed);
      takeRow(line, unnamed);
      return;
    }
    noteTitle(line);
  }

  private void noteTitle(String line) {
    Matcher unit = UNIT_WORD.matcher(line);
    titleUnit = unit.find() ? unit.group() : titleUnit;
    // The first line that could be a damaged row is the one to remember.
    if (!isComment(line) && !startsWithNumber(title)) {
      title = line;
      titleLine = lineNumber;
    }
  }

  private void use(PointColumns found) {
    columns = found;
    factors = found.factors(this::refusal);
  }

  private void takeRow(String line, PointColumns layout) {
    List<String> cells = layout.delimiter().split(line);
    List<String> picked = layout.pick(cells);
    if (isPoint(cells, layout)) {
      if (cells.size() > 3 && cells.stream().anyMatch(cell -> SUMMARY.matcher(cell).matches())) {
        throw refusal("this looks like a row of totals, not a point; remove or rename it");
      }
      add(picked, layout);
      return;
    }
    List<String> units = picked.stream().map(cell -> cell.replaceAll("[()\\[\\]]", "")).toList();
    Optional<PointColumns> header = PointColumns.named(line, directions, this::refusal);
    if (header.isPresent() && (points.isEmpty() || header.get().equals(layout))) {
      use(header.get());
    } else if (points.isEmpty()
        && units.stream().allMatch(u -> u.equals("-") || Dimension.LENGTH.factor(u).isPresent())) {
      use(layout.withUnits(units));
    } else if (cells.size() > layout.width()) {
      throw refusal(
          "%s cells do not fit %s columns; name all columns in a header with x, y and z, and put"
                  .formatted(cells.size(), layout.width())
              + " semicolons between numbers that have decimal commas");
    } else {
      throw refusal(whyNotNumbers(picked, line));
    }
  }

  private void add(List<String> cells, PointColumns layout) {
    if (points.isEmpty() && !directions && !titleUnit.isEmpty() && !layout.hasUnits()) {
      throw refusal(
          "the title speaks of %1$s, but the columns have no unit; head them \"x (%1$s)\" and so on,"
                  .formatted(titleUnit)
              + " or \"x (m)\" for metres");
    }
    if (points.size() == InputLimits.POINTS) {
      throw new LimitException(
          file + " has more than " + InputLimits.POINTS + " points, the limit; split the file");
    }
    Vec3 point = new Vec3(number(cells, 0), number(cells, 1), number(cells, 2));
    if (!Double.isFinite(point.length())) {
      throw refusal("a number is too large; correct it");
    }
    if (directions && point.length() == 0) {
      throw refusal("a direction must not be zero; correct or remove the row");
    }
    points.add(point);
  }

  private double number(List<String> cells, int axis) {
    String cell = cells.get(axis);
    if (cell.indexOf(',') >= 0) {
      decimalCommaLine = decimalCommaLine == 0 ? lineNumber : decimalCommaLine;
      commasMayGroup &= Decimals.mayGroupThousands(cell);
    } else if (cell.indexOf('.') >= 0 && decimalPointLine == 0) {
      decimalPointLine = lineNumber;
    }
    if (decimalCommaLine > 0 && decimalPointLine > 0) {
      throw refusal(
          "numbers have a comma (line %s) and a point (line %s), so one may mark thousands;"
                  .formatted(decimalCommaLine, decimalPointLine)
              + " use one decimal mark and no thousands mark");
    }
    return Decimals.scale(cell, factors.get(axis));
  }

  private InputException refusal(String why) {
    return new InputException(file + ", line " + lineNumber + ": " + why);
  }

  private static boolean isPoint(List<String> cells, PointColumns layout) {
    return cells.size() <= layout.width()
        && layout.pick(cells).stream().allMatch(Decimals::isNumber);
  }

  private static String whyNotNumbers(List<String> picked, String line) {
    int axis = 0;
    while (Decimals.isNumber(picked.get(axis))) {
      axis++;
    }
    String cell = picked.get(axis);
    return cell.isEmpty()
        ? "xyz".charAt(axis) + " is missing in " + TextFiles.quote(line) + "; complete the row"
        : "xyz".charAt(axis)
            + " is "
            + TextFiles.quote(cell)
            + ", not a plain number; write it without a unit or a thousands mark, or remove the row";
  }

  /** The delimiter under which a line has three or more numbers. */
  private static Optional<Delimiter> delimiterOfNumbers(String line) {
    return Stream.of(Delimiter.values())
        .filter(d -> d.split(line).stream().filter(Decimals::isNumber).count() >= 3)
        .filter(d -> d != Delimiter.SPACES || startsWithNumber(line))
        .findFirst();
  }

  /** A damaged first row, or a header with other names, must not pass for a title. */
  private static boolean looksLikeRow(List<String> cells) {
    return cells.size() == 3
        || startsWithNumber(String.join(" ", cells))
        || cells.stream().filter(Decimals::isNumber).count() > 1;
  }

  private static boolean startsWithNumber(String line) {
    return line.matches("[\\h\"]*[-+\u2212]?[.,]?\\d.*");
  }

  /** Whether a line is blank or a comment. */
  static boolean isSkipped(String line) {
    return BLANK.matcher(line).matches() || isComment(line);
  }

  private static boolean isComment(String line) {
    return COMMENT.matcher(TextFiles.trim(line)).matches();
  }
}
