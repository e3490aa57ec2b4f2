package org.sonobem.api.field;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Spelling;
import org.sonobem.api.Vec3;

/**
 * The keys and values of a source, a table or a material, as a case file has them: numbers,
 * strings, booleans, lists and tables. Immutable. The typed getters throw an {@link InputException}
 * that names the key.
 */
public final class Parameters {
  private final Map<String, Object> values;
  private final String prefix;
  private final UnaryOperator<String> place;

  private Parameters(Map<String, Object> values, String prefix, UnaryOperator<String> place) {
    this.values = values;
    this.prefix = prefix;
    this.place = place;
  }

  /**
   * Copies the values: numbers, strings, booleans, lists and maps of them, and also {@link Vec3}
   * and {@link Complex}, which become lists. Keys become lower case.
   */
  public static Parameters of(Map<String, ?> values) {
    return new Parameters(ParameterValues.table(values), "", key -> "");
  }

  /**
   * These parameters with messages that start with a place.
   *
   * @param placeOfKey gives, for a top-level key, present or not, a text like "case.toml, line 7"
   */
  public Parameters located(UnaryOperator<String> placeOfKey) {
    return new Parameters(values, prefix, placeOfKey);
  }

  /** The values by sorted key: Double, String, Boolean, and lists and maps of them. */
  public Map<String, Object> asMap() {
    return values;
  }

  /** With one more value, or one replaced, and the same messages. */
  public Parameters with(String key, Object value) {
    Map<String, Object> more = new HashMap<>(values);
    more.put(key, value);
    return new Parameters(ParameterValues.table(more), prefix, place);
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public boolean isTable(String key) {
    return values.get(key) instanceof Map;
  }

  public boolean isList(String key) {
    return values.get(key) instanceof List;
  }

  /** Refuses any key that is not known, and suggests the nearest that is. */
  public void requireKnown(Set<String> known) {
    for (String key : values.keySet()) {
      if (!known.contains(key)) {
        throw invalid(key, "is an unknown key. " + Spelling.hint(key, new TreeSet<>(known)));
      }
    }
  }

  /** A finite number. */
  public double number(String key) {
    return asNumber(key, require(key, "a number"), "a finite number");
  }

  public double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  /** A finite number above zero. */
  public double positive(String key) {
    double value = number(key);
    if (value <= 0) {
      throw invalid(key, "must be greater than zero, not " + value);
    }
    return value;
  }

  public String text(String key) {
    Object value = require(key, "a string");
    if (value instanceof String text) {
      return text;
    }
    throw mismatch(key, "a string", value);
  }

  /** A string, or a list of them. */
  public List<String> texts(String key) {
    return isList(key)
        ? asList(key, "a list of strings").stream().map(item -> with(key, item).text(key)).toList()
        : List.of(text(key));
  }

  /** A file that the case names. It need not exist on a worker, or beside a stored solution. */
  public Path path(String key) {
    return Path.of(isTable(key) ? table(key).text("path") : text(key));
  }

  public boolean flag(String key, boolean fallback) {
    Object value = values.getOrDefault(key, fallback);
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw mismatch(key, "true or false", value);
  }

  /** A number, or a list [re, im]. */
  public Complex complex(String key, Complex fallback) {
    if (!has(key)) {
      return fallback;
    }
    String form = "a number or [re, im]";
    Object value = require(key, form);
    if (value instanceof List<?> parts && parts.size() == 2) {
      return Complex.ofCartesian(
          asNumber(key, parts.get(0), form), asNumber(key, parts.get(1), form));
    }
    return Complex.ofCartesian(asNumber(key, value, form), 0);
  }

  /** A list of finite numbers. */
  public double[] numbers(String key) {
    String form = "a list of finite numbers";
    return asList(key, form).stream().mapToDouble(item -> asNumber(key, item, form)).toArray();
  }

  /** A list [x, y, z]. */
  public Vec3 vector(String key) {
    return asVector(key, require(key, "[x, y, z]"), "three finite numbers [x, y, z]");
  }

  /** A list [x, y, z] other than zero, scaled to length one. */
  public Vec3 direction(String key) {
    return asDirection(key, vector(key));
  }

  /** A list of one or more [x, y, z]. */
  public List<Vec3> vectors(String key) {
    String form = "a list [[x, y, z], …] of finite numbers";
    return asList(key, form).stream().map(item -> asVector(key, item, form)).toList();
  }

  /** A list of one or more lists of finite numbers. */
  public List<double[]> rows(String key) {
    String form = "a list of lists of finite numbers";
    List<double[]> rows = new ArrayList<>();
    for (Object row : asList(key, form)) {
      if (!(row instanceof List<?> items)) {
        throw mismatch(key, form, row);
      }
      rows.add(items.stream().mapToDouble(item -> asNumber(key, item, form)).toArray());
    }
    return rows;
  }

  /** A list of one or more directions, each scaled to length one. */
  public List<Vec3> directions(String key) {
    return vectors(key).stream().map(vector -> asDirection(key, vector)).toList();
  }

  /** An inline table. */
  public Parameters table(String key) {
    Object value = require(key, "a table { … }");
    if (value instanceof Map<?, ?> table) {
      return new Parameters(
          ParameterValues.table(table), prefix + key + ".", inner -> place.apply(key));
    }
    throw mismatch(key, "a table { … }", value);
  }

  /**
   * An exception for the caller to throw.
   *
   * @param problem the rest of a sentence that starts with the key: cause and remedy
   */
  public InputException invalid(String key, String problem) {
    String where = place.apply(key);
    return new InputException(
        (where.isEmpty() ? "" : where + ": ") + "'" + prefix + key + "' " + problem);
  }

  /** Equal values make equal parameters, wherever they were written. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameters parameters && values.equals(parameters.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }

  private Object require(String key, String form) {
    Object value = values.get(key);
    if (value == null) {
      throw invalid(key, "is missing; give it as " + form);
    }
    return value;
  }

  private List<?> asList(String key, String form) {
    Object value = require(key, form);
    if (value instanceof List<?> list && !list.isEmpty()) {
      return list;
    }
    throw mismatch(key, form, value);
  }

  private double asNumber(String key, Object value, String form) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw mismatch(key, form, value);
  }

  private Vec3 asVector(String key, Object value, String form) {
    if (value instanceof List<?> list && list.size() == 3) {
      return new Vec3(
          asNumber(key, list.get(0), form),
          asNumber(key, list.get(1), form),
          asNumber(key, list.get(2), form));
    }
    throw mismatch(key, form, value);
  }

  private Vec3 asDirection(String key, Vec3 vector) {
    double size =
        Math.max(Math.abs(vector.x()), Math.max(Math.abs(vector.y()), Math.abs(vector.z())));
    if (size == 0) {
      throw invalid(key, "has a zero direction, which points nowhere; give one like [1, 0, 0]");
    }
    // Scaled first, so that the squares neither overflow nor vanish.
    return new Vec3(vector.x() / size, vector.y() / size, vector.z() / size).unit();
  }

  private InputException mismatch(String key, String form, Object value) {
    return invalid(key, "must be " + form + ", not " + ParameterValues.shown(value));
  }
}
