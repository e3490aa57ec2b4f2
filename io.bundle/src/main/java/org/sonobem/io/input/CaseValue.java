package org.sonobem.io.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Spelling;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Dimension;
import org.sonobem.api.model.Form;
import org.sonobem.api.model.LengthUnit;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One value of a case file, with its place. Each way of reading it refuses any other form.
 *
 * @param key with the tables round it, such as "body.material.speed"; empty for the whole file
 * @param line from 1; 0 for the whole file
 * @param notices what has been assumed so far in reading the whole file
 */
record CaseValue(Path file, String key, int line, Object value, Set<String> notices) {
  private static final Pattern QUANTITY =
      Pattern.compile("(" + Decimals.SYNTAX + ")\\h*([^\\d.,].*)?");

  /** The start of a message: the file and the line. */
  String place() {
    return line > 0 ? file + ", line " + line : file.toString();
  }

  /** An error whose cause continues a sentence that starts with the key. */
  InputException invalid(String cause) {
    return new InputException(place() + ": " + (key.isEmpty() ? "the case" : key) + " " + cause);
  }

  /** Runs a step that may refuse this value, and adds the place to its message. */
  <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      // What Parameters refuse has its place already.
      throw String.valueOf(e.getMessage()).startsWith(file + ", line ")
          ? e
          : new InputException(place() + ", in " + key + ": " + e.getMessage(), e);
    }
  }

  void notice(String assumption) {
    notices.add(assumption);
  }

  boolean isText() {
    return value instanceof String;
  }

  /** Whether a text is meant as a number, and not as a file whose name may start with a digit. */
  boolean isQuantity(Dimension dimension) {
    Matcher quantity = QUANTITY.matcher(text());
    return quantity.matches()
        && (quantity.group(2) == null
            || dimension.factor(quantity.group(2)).isPresent()
            || !text().matches(".*\\.\\p{Alpha}+"));
  }

  boolean hasUnit() {
    Matcher quantity = QUANTITY.matcher(isText() ? text() : "");
    return quantity.matches() && quantity.group(2) != null;
  }

  boolean flag() {
    if (!(value instanceof Boolean flag)) {
      throw mismatch("true or false");
    }
    return flag;
  }

  boolean isList() {
    return value instanceof TomlArray;
  }

  boolean isTable() {
    return value instanceof TomlTable;
  }

  /** The entries of a table in the order written, by their keys in lower case. */
  Map<String, CaseValue> entries() {
    if (!(value instanceof TomlTable table)) {
      throw mismatch("a table of keys and values");
    }
    Map<String, CaseValue> entries = new LinkedHashMap<>();
    for (Map.Entry<String, Object> entry : table.entrySet()) {
      String name = TextFiles.trim(entry.getKey()).toLowerCase(Locale.ROOT);
      TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
      String path = key.isEmpty() ? name : key + "." + name;
      int at = position == null ? line : position.line();
      CaseValue child = new CaseValue(file, path, at, entry.getValue(), notices);
      CaseValue earlier = entries.put(name, child);
      if (earlier != null) {
        throw child.invalid(
            "is also on line "
                + earlier.line()
                + " in another letter case; spell both alike or remove one");
      }
    }
    return entries;
  }

  /** The items of a list; any other value is a list of one. */
  List<CaseValue> items() {
    if (!(value instanceof TomlArray array)) {
      return List.of(this);
    }
    return IntStream.range(0, array.size())
        .mapToObj(
            i -> new CaseValue(file, key, array.inputPositionOf(i).line(), array.get(i), notices))
        .toList();
  }

  /** The items of a list that must not be longer than a limit. */
  List<CaseValue> items(int limit) {
    List<CaseValue> items = items();
    requireAtMost(limit, items.size());
    return items;
  }

  void requireAtMost(int limit, double count) {
    if (count > limit) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "%s: %s has %.0f entries, over the limit of %d; check its units, or split the case",
              place(),
              key,
              count,
              limit));
    }
  }

  /** The items of a list of a fixed length. */
  List<CaseValue> tuple(int size, String form) {
    List<CaseValue> items = items();
    if (items.size() != size) {
      throw mismatch(form);
    }
    return items;
  }

  /** Text that is not empty. A whole number counts as its digits. */
  String text() {
    String text = TextFiles.trim(value.toString());
    if (!(isText() || value instanceof Long) || text.isEmpty()) {
      throw mismatch("some text in quotes");
    }
    if (text.indexOf(TextFiles.UNDECODABLE) >= 0) {
      throw invalid("has letters in an unknown code page; save the file as UTF-8");
    }
    return text;
  }

  List<String> texts() {
    return items().stream().map(CaseValue::text).toList();
  }

  /** The constant of this name, in any letter case. */
  <E extends Enum<E>> E choice(Class<E> type) {
    return type.getEnumConstants()[choice(Form.choice(type).words())];
  }

  /** The place of this word among some, in any letter case. */
  int choice(List<String> names) {
    String typed = isText() ? text() : value.toString();
    int index = names.indexOf(typed.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw invalid("cannot be " + shown() + ". " + Spelling.hint(typed, names));
    }
    return index;
  }

  LengthUnit unit() {
    String name = text();
    return located(() -> LengthUnit.named(name));
  }

  double number() {
    return quantity(Dimension.NONE);
  }

  int integer() {
    double number = number();
    if (number != (int) number) {
      throw mismatch("a whole number below two billion");
    }
    return (int) number;
  }

  double quantity(Dimension dimension) {
    return quantity(dimension, 1);
  }

  /**
   * A finite number, or a text such as "38 kHz".
   *
   * @param unit the size of the unit that a bare number and the answer are in
   */
  double quantity(Dimension dimension, double unit) {
    double number = value instanceof Number bare ? bare.doubleValue() : parse(dimension, unit);
    if (!Double.isFinite(number)) {
      throw mismatch("a finite number");
    }
    return number;
  }

  double positive(Dimension dimension, double unit) {
    double number = quantity(dimension, unit);
    if (number <= 0) {
      throw mismatch("greater than zero");
    }
    return number;
  }

  Vec3 vector(Dimension dimension, double unit) {
    List<CaseValue> parts = tuple(3, "three numbers [x, y, z], with points for decimals");
    return new Vec3(
        parts.get(0).quantity(dimension, unit),
        parts.get(1).quantity(dimension, unit),
        parts.get(2).quantity(dimension, unit));
  }

  InputException mismatch(String form) {
    return invalid("must be " + form + ", not " + shown());
  }

  private double parse(Dimension dimension, double unit) {
    Matcher quantity = QUANTITY.matcher(isText() ? text() : "");
    if (!quantity.matches()) {
      throw mismatch(
          dimension == Dimension.NONE
              ? "a number"
              : "a number, or a number and a unit (" + dimension.usualUnits() + ")");
    }
    String number = quantity.group(1);
    if (Decimals.mayGroupThousands(number)) {
      throw invalid(
          "is ambiguous: the comma in "
              + shown()
              + " may mark decimals or thousands; use a point or no mark");
    }
    String name = quantity.group(2);
    if (name == null) {
      return Decimals.scale(number, BigDecimal.ONE);
    }
    String unknown =
        "cannot have the unit " + TextFiles.quote(name) + "; use " + dimension.usualUnits();
    BigDecimal factor = dimension.factor(name).orElseThrow(() -> invalid(unknown));
    return Decimals.scale(number, factor.divide(BigDecimal.valueOf(unit), MathContext.DECIMAL128));
  }

  private String shown() {
    if (value instanceof TomlArray array) {
      return "a list of " + array.size();
    }
    return isTable() ? "a table" : isText() ? TextFiles.quote((String) value) : value.toString();
  }
}
