package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;

/** The runs side by side, in the units that a treatment plan is read in. */
final class PlanTables {

  /** A column, which is a value of a run or of a tissue times a factor. */
  private record Column(String name, String group, String key, double factor) {}

  private static final List<Column> PLACEMENTS =
      List.of(
          new Column("target_tissue", "target", "tissue", 1),
          new Column("at_target_kpa", "target", "pressure_pa", 1e-3),
          new Column("focus_kpa", "target_focus", "peak_pa", 1e-3),
          new Column("focus_off_target_mm", "target_focus", "offset_m", 1e3),
          new Column("focus_widths_6db_mm", "target_focus", "widths_6db_m", 1e3),
          new Column("in_water_kpa", "water", "peak_pa", 1e-3),
          new Column("isppa_in_water_w_cm2", "water", "isppa_w_cm2", 1),
          new Column("widths_6db_in_water_mm", "water", "widths_6db_m", 1e3),
          new Column("rise_at_target_c", "target", "temperature_rise_c", 1));

  private static final List<Column> TISSUES =
      List.of(
          new Column("tissue", "", "name", 1),
          new Column("peak_kpa", "", "peak_pa", 1e-3),
          new Column("peak_error_kpa", "", "peak_error_pa", 1e-3),
          new Column("position_mm", "", "position", 1e3),
          new Column("isppa_w_cm2", "", "isppa_w_cm2", 1),
          new Column("ispta_w_cm2", "", "ispta_w_cm2", 1),
          new Column("mechanical_index", "", "mechanical_index", 1),
          new Column("temperature_rise_c", "", "temperature_rise_c", 1),
          new Column("rise_error_c", "", "temperature_rise_error_c", 1),
          new Column("cem43_min", "", "cem43_min", 1));

  private final List<List<Object>> placements = new ArrayList<>();
  private final List<List<Object>> tissues = new ArrayList<>();

  void add(Assessment assessment) {
    Run run = assessment.placement.run;
    String name = run.index() + ": " + run.source() + ", " + Text.frequency(run.frequency());
    if (assessment.placement.beam.isPresent()) {
      placements.add(row(name, PLACEMENTS, assessment.values));
    }
    assessment.tissues.forEach(tissue -> tissues.add(row(name, TISSUES, tissue)));
  }

  List<Table> tables() {
    return Stream.of(
            table("placements", "The beam of each placement", PLACEMENTS, placements),
            table("tissues", "The exposure of each tissue", TISSUES, tissues))
        .filter(it -> !it.rows().isEmpty())
        .toList();
  }

  /** Without the columns that are empty throughout. */
  private static Table table(
      String name, String title, List<Column> columns, List<List<Object>> rows) {
    int[] kept =
        IntStream.rangeClosed(0, columns.size())
            .filter(i -> rows.stream().anyMatch(row -> !row.get(i).equals("")))
            .toArray();
    return new Table(
        name,
        title,
        Arrays.stream(kept).mapToObj(i -> i == 0 ? "placement" : columns.get(i - 1).name).toList(),
        rows.stream().map(row -> Arrays.stream(kept).mapToObj(row::get).toList()).toList());
  }

  private static List<Object> row(String name, List<Column> columns, Map<String, Object> values) {
    List<Object> row = new ArrayList<>(List.of(name));
    for (Column column : columns) {
      Map<?, ?> group =
          values.get(column.group) instanceof Map<?, ?> inner
              ? inner
              : column.group.isEmpty() ? values : Map.of();
      row.add(
          Optional.ofNullable(group.get(column.key)).map(it -> cell(it, column.factor)).orElse(""));
    }
    return row;
  }

  private static Object cell(Object value, double factor) {
    if (value instanceof Vec3 point) {
      return Stream.of(point.x(), point.y(), point.z())
          .map(it -> String.format(Locale.ROOT, "%.1f", it * factor + 0.0))
          .collect(Collectors.joining(", ", "(", ")"));
    }
    if (value instanceof List<?> widths) {
      return widths.stream()
          .map(it -> ((Double) it).isNaN() ? "?" : Text.number((Double) it * factor))
          .collect(Collectors.joining(" × "));
    }
    return value instanceof Double number
        ? (number.isNaN() ? "" : (Object) (number * factor))
        : value;
  }
}
