package org.sonobem.io.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonobem.api.InputException;

/**
 * Where x, y and z stand in the rows of a point file, and in which units.
 *
 * @param indices the column of each axis
 * @param units the unit of each axis, or empty text
 * @param width the number of columns
 */
record PointColumns(Delimiter delimiter, List<Integer> indices, List<String> units, int width) {
  /** A name such as x, dx, "x (mm)", x_mm, x/mm or pos_x. */
  private static final Pattern NAME =
      Pattern.compile(
          "(d|dir|direction|pos|position|point|probe|coord)?[ _.]?([xyz])"
              + "(?:[ _-]?(?:coord|coordinate|pos|position))?"
              + "(?:\\h*[(\\[]([^)\\]]*)[)\\]]|(?:\\h+in\\h+|\\h*/\\h*|[ _])(\\D+))?",
          Pattern.CASE_INSENSITIVE);

  /** Three columns in the order x, y, z. */
  static PointColumns unnamed(Delimiter delimiter) {
    return new PointColumns(delimiter, List.of(0, 1, 2), List.of("", "", ""), 3);
  }

  /**
   * The columns that a line names, if it is a header.
   *
   * @param directions whether dx, dy and dz win over x, y and z in a file that has both
   * @param refusal makes the error for a header that is ambiguous
   */
  static Optional<PointColumns> named(
      String line, boolean directions, Function<String, InputException> refusal) {
    String names = TextFiles.trim(line).replaceFirst("^(?:#+|%|//)", "");
    for (Delimiter delimiter : Delimiter.values()) {
      List<String> cells = delimiter.split(names);
      Optional<PointColumns> columns =
          find(delimiter, cells, directions, refusal)
              .or(() -> find(delimiter, cells, !directions, refusal));
      if (columns.isPresent()) {
        return columns;
      }
    }
    return Optional.empty();
  }

  /** The cells of the three axes, or empty text where a row is short. */
  List<String> pick(List<String> cells) {
    return indices.stream().map(i -> i < cells.size() ? cells.get(i) : "").toList();
  }

  PointColumns withUnits(List<String> others) {
    return new PointColumns(delimiter, indices, others, width);
  }

  boolean hasUnits() {
    return !String.join("", units).isEmpty();
  }

  /** Metres in one unit of each axis. */
  List<BigDecimal> factors(Function<String, InputException> refusal) {
    List<BigDecimal> factors = new ArrayList<>();
    for (String unit : units) {
      if (unit.isEmpty() && hasUnits()) {
        throw refusal.apply("only some of x, y and z have a unit; give all three one");
      }
      String unknown =
          "the unit %s is unknown; use %s"
              .formatted(TextFiles.quote(unit), Dimension.LENGTH.usualUnits());
      factors.add(
          unit.isEmpty() || unit.equals("-")
              ? BigDecimal.ONE
              : Dimension.LENGTH.factor(unit).orElseThrow(() -> refusal.apply(unknown)));
    }
    return factors;
  }

  private static Optional<PointColumns> find(
      Delimiter delimiter,
      List<String> cells,
      boolean directions,
      Function<String, InputException> refusal) {
    Integer[] indices = {-1, -1, -1};
    String[] units = {"", "", ""};
    String repeated = "";
    for (int column = 0; column < cells.size(); column++) {
      Matcher name = NAME.matcher(cells.get(column));
      if (name.matches() && directions == namesDirection(name)) {
        int axis = Character.toLowerCase(name.group(2).charAt(0)) - 'x';
        repeated = indices[axis] < 0 ? repeated : name.group(2);
        indices[axis] = column;
        String unit = name.group(3) != null ? name.group(3) : name.group(4);
        units[axis] = unit == null ? "" : TextFiles.trim(unit);
      }
    }
    if (List.of(indices).contains(-1)) {
      return Optional.empty();
    }
    if (!repeated.isEmpty()) {
      throw refusal.apply("two columns are named " + repeated + "; remove or rename one");
    }
    return Optional.of(new PointColumns(delimiter, List.of(indices), List.of(units), cells.size()));
  }

  private static boolean namesDirection(Matcher name) {
    return name.group(1) != null && Character.toLowerCase(name.group(1).charAt(0)) == 'd';
  }
}
