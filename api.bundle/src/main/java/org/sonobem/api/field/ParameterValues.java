package org.sonobem.api.field;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;

/** Normalises the values of {@link Parameters}, and words the messages about them. */
final class ParameterValues {
  private static final int LONGEST_SHOWN = 60;

  private ParameterValues() {}

  static Map<String, Object> table(Map<?, ?> values) {
    Map<String, Object> table = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          String name = key.toString().toLowerCase(Locale.ROOT);
          if (table.put(name, normalised(value)) != null) {
            throw new InputException("'" + name + "' is given twice in a source; keep one");
          }
        });
    return Collections.unmodifiableMap(table);
  }

  static String shown(Object value) {
    String text = value instanceof String ? "\"" + value + "\"" : value.toString();
    return text.length() <= LONGEST_SHOWN ? text : text.substring(0, LONGEST_SHOWN) + "…";
  }

  static String suggestion(String key, Set<String> known) {
    Set<String> sorted = new TreeSet<>(known);
    String guess =
        sorted.stream()
            .min(Comparator.comparingInt(candidate -> editDistance(key, candidate)))
            .map(nearest -> "did you mean '" + nearest + "'? ")
            .orElse("");
    return guess + "Known here: " + String.join(", ", sorted);
  }

  private static Object normalised(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof String || value instanceof Boolean) {
      return value;
    }
    if (value instanceof Vec3 vector) {
      return List.of(vector.x(), vector.y(), vector.z());
    }
    if (value instanceof Complex complex) {
      return List.of(complex.getReal(), complex.getImaginary());
    }
    if (value instanceof List<?> list) {
      return list.stream().map(ParameterValues::normalised).toList();
    }
    if (value instanceof Map<?, ?> map) {
      return table(map);
    }
    throw new IllegalArgumentException("not a value that a case file can hold: " + value);
  }

  private static int editDistance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
