package org.sonobem.api.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonobem.api.Text;

/** Lays out the values of {@link Findings} for people, from their names and shapes alone. */
public final class ValueTables {
  private static final int LONGEST_LIST = 9;

  /** The endings of names, and their units. The first that fits counts. */
  private static final List<String[]> UNITS =
      Stream.of(
              """
              n_s_m N·s/m, w_cm2 W/cm², kpa kPa, c °C, min min, \
              w_m2 W/m², w_m3 W/m³, kg_m3 kg/m³, pa_s_m Pa·s/m, m3_s m³/s, m_s m/s, pa_m Pa·m, \
              n_m N·m, m m, m2 m², m3 m³, mm mm, s s, seconds s, ms ms, hz Hz, pa Pa, n N, w W, \
              j J, k K, v V, kg kg, ohm Ω, db dB, deg °, rad rad, percent %"""
                  .split(", ", -1))
          .map(pair -> ("_" + pair).split(" ", -1))
          .toList();

  private ValueTables() {}

  /** The unit that a name ends in: "m²" for {@code area_m2}. Empty if there is none. */
  public static String unit(String name) {
    return name.endsWith("position") ? "m" : ending(name)[1];
  }

  /** A name as words, without its unit. */
  public static String words(String name) {
    return name.substring(0, name.length() - ending(name)[0].length())
        .replace("self_check", "self-check")
        .replaceAll("_(\\d+)db(?=_|$)", " at $1 dB")
        .replace('_', ' ');
  }

  /** A name as words, with its unit in brackets. */
  public static String heading(String name) {
    return words(name) + (unit(name).isEmpty() ? "" : " (" + unit(name) + ")");
  }

  /**
   * A table of the result's plain values, one with a row for each of some runs, and one for each
   * value that is a map or a list of maps. Their columns have the values' names.
   */
  public static List<Table> of(Result result, List<Run> runs) {
    Map<String, List<Map<String, Object>>> whole = new LinkedHashMap<>();
    addRows(whole, Map.of(), result.values());
    Map<String, List<Map<String, Object>>> byRun = new LinkedHashMap<>();
    boolean sweep = runs.stream().map(Run::frequency).distinct().count() > 1;
    for (Run run : runs) {
      Map<String, Object> labels = new LinkedHashMap<>(Map.of("run", run.index()));
      if (sweep) {
        labels.put("frequency", Text.frequency(run.frequency()));
      }
      addRows(byRun, labels, run.values());
    }
    List<Table> tables = new ArrayList<>();
    whole.forEach((name, rows) -> tables.add(table(name, "Overall findings", rows)));
    byRun.forEach((name, rows) -> tables.add(table(name, "Findings", rows)));
    return tables;
  }

  /** The names of the files of a result's tables, and then those of the files of its analyses. */
  public static List<String> files(Result result) {
    Stream<String> tables = result.tables().stream().map(table -> table.name() + ".csv");
    return Stream.concat(tables, result.files().keySet().stream()).toList();
  }

  private static String[] ending(String name) {
    return UNITS.stream()
        .filter(unit -> name.endsWith(unit[0]))
        .findFirst()
        .orElse(new String[] {"", ""});
  }

  /** Adds each map to the rows of its name, and the plain values to those of the empty name. */
  private static void addRows(
      Map<String, List<Map<String, Object>>> rows,
      Map<String, Object> labels,
      Map<String, Object> values) {
    values.forEach(
        (name, value) -> {
          List<?> items = value instanceof List<?> list ? list : List.of(value);
          if (!items.stream().allMatch(Map.class::isInstance)) {
            List<Map<String, Object>> plain = rows.computeIfAbsent("", it -> new ArrayList<>());
            if (plain.isEmpty()
                || !plain.get(plain.size() - 1).entrySet().containsAll(labels.entrySet())) {
              plain.add(new LinkedHashMap<>(labels));
            }
            plain.get(plain.size() - 1).put(name, cell(name, value));
            return;
          }
          for (int i = 0; i < items.size(); i++) {
            Map<?, ?> item = (Map<?, ?>) items.get(i);
            Map<String, Object> row = new LinkedHashMap<>(labels);
            if (items.size() > 1 && !item.containsKey("name")) {
              row.put("no.", i);
            }
            item.forEach((key, part) -> row.put(key.toString(), cell(key.toString(), part)));
            rows.computeIfAbsent(name, it -> new ArrayList<>()).add(row);
          }
        });
  }

  private static Table table(String name, String title, List<Map<String, Object>> rows) {
    List<String> columns =
        rows.stream()
            .flatMap(row -> row.keySet().stream())
            .distinct()
            // A second name that never differs from the first says nothing.
            .filter(
                column ->
                    !column.endsWith("_name")
                        || rows.stream()
                            .anyMatch(row -> !Objects.equals(row.get(column), row.get("name"))))
            .toList();
    return new Table(
        name.isEmpty() ? "values" : name,
        name.isEmpty() ? title : title + ": " + heading(name),
        columns,
        rows.stream()
            .map(row -> columns.stream().map(column -> row.getOrDefault(column, "")).toList())
            .toList());
  }

  private static Object cell(String name, Object value) {
    if (value instanceof Double number && !number.isNaN()) {
      return name.endsWith("_db") ? Math.rint(100 * number) / 100 : number;
    }
    return text(value);
  }

  private static String text(Object value) {
    if (value instanceof List<?> list) {
      return list.size() > LONGEST_LIST
          ? Text.count(list.size()) + " values"
          : list.stream().map(ValueTables::text).collect(Collectors.joining(", ", "(", ")"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> heading(entry.getKey().toString()) + ": " + text(entry.getValue()))
          .collect(Collectors.joining(", "));
    }
    if (value instanceof Double number) {
      return number.isNaN() ? "n/a" : Text.number(number, 4);
    }
    return value instanceof Boolean flag ? (flag ? "yes" : "no") : value.toString();
  }
}
