package org.sonobem.io.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonobem.api.Monitor;
import org.sonobem.api.Spelling;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Source;

/** Reads a source entry. Its type, which may be a plugin's, checks the keys later. */
final class Sources {
  /** The keys whose values may carry a unit. A source type sees plain numbers. */
  private static final Map<Dimension, Set<String>> QUANTITIES =
      Map.of(
          Dimension.LENGTH,
          Set.of(
              "position",
              "elements",
              "element_radius",
              "element_size",
              "size",
              "facing",
              "focus",
              "radius",
              "inner_radius",
              "focal_length",
              "pitch"),
          Dimension.PRESSURE,
          Set.of("amplitude"),
          Dimension.SPEED,
          Set.of("velocity"),
          Dimension.ANGLE,
          Set.of("from", "to", "step", "phase", "phases"));

  private Sources() {}

  static Source read(CaseValue setting) {
    Map<String, CaseValue> entries = setting.entries();
    entries.forEach(Section::requireInPlace);
    CaseValue type = entries.remove("type");
    if (type == null) {
      Optional<String> typo = Spelling.nearest("type", entries.keySet());
      throw setting.invalid(
          "has no type"
              + typo.map(key -> " (is \"" + key + "\" a slip?)").orElse("")
              + "; add type = \"plane\", say");
    }
    CaseValue name = entries.remove("name");
    CaseValue group = entries.remove("group");
    Parameters parameters =
        Parameters.of(table(entries)).located(key -> entries.getOrDefault(key, type).place());
    Source source = Source.of(type.text(), parameters);
    source = name == null ? source : source.named(name.text());
    return group == null ? source : source.inGroup(group.text());
  }

  private static Map<String, Object> table(Map<String, CaseValue> entries) {
    Map<String, Object> values = new HashMap<>();
    entries.forEach((key, setting) -> values.put(key, pointsOrValue(key, setting)));
    return values;
  }

  /** A file may stand for a list of directions, of an array's elements, or of velocities. */
  private static Object pointsOrValue(String key, CaseValue setting) {
    if (setting.isText() && key.equals("directions")) {
      return PointFile.directions(CasePaths.resolve(setting), Monitor.SILENT);
    }
    if (setting.isText() && key.equals("elements")) {
      return PointFile.positions(CasePaths.resolve(setting), Monitor.SILENT);
    }
    if (setting.isText() && key.equals("velocities")) {
      return ValueTable.read(
              CasePaths.resolve(setting),
              List.of(
                  velocities("vx_re", "vx_im", "vy_re", "vy_im", "vz_re", "vz_im"),
                  velocities("re", "im")))
          .stream()
          .map(row -> Arrays.stream(row).boxed().toList())
          .toList();
    }
    return key.equals("body") || key.equals("patch") ? setting.text() : value(key, setting);
  }

  private static List<ValueTable.Column> velocities(String... parts) {
    return Stream.concat(
            Stream.of("x", "y", "z").map(name -> new ValueTable.Column(name, Dimension.LENGTH)),
            Stream.of(parts).map(name -> new ValueTable.Column(name, Dimension.SPEED)))
        .toList();
  }

  private static Object value(String key, CaseValue setting) {
    if (setting.isTable()) {
      return table(setting.entries());
    }
    if (setting.isList()) {
      return setting.items().stream().map(item -> value(key, item)).toList();
    }
    if (setting.value() instanceof Boolean) {
      return setting.value();
    }
    if (!setting.isText()) {
      return setting.number();
    }
    return QUANTITIES.entrySet().stream()
        .filter(quantity -> quantity.getValue().contains(key))
        .<Object>map(quantity -> setting.quantity(quantity.getKey()))
        .findAny()
        .orElseGet(setting::text);
  }
}
