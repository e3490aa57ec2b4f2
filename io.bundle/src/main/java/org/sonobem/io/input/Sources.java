package org.sonobem.io.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonobem.api.Monitor;
import org.sonobem.api.Spelling;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.model.Dimension;
import org.sonobem.api.model.Form;
import org.sonobem.api.model.LengthUnit;
import org.sonobem.api.model.Source;
import org.sonobem.api.model.Spectrum;

/**
 * Reads a source entry. Its type, which may be a plugin's, checks the keys later, and sees plain
 * numbers: lengths in metres, and phases in our time factor.
 *
 * @param lengths those of a plugin's own keys
 */
record Sources(Optional<LengthUnit> unit, Convention convention, Set<String> lengths) {
  private static final String UNIT = "unit";

  private static final Set<String> PLAIN =
      Set.of(
          "direction",
          "directions",
          "across",
          "steer",
          "normals",
          "grid",
          "amplitudes",
          "velocities",
          "body",
          "patch",
          "pose",
          "optimise");

  static Source read(CaseValue setting, List<SourceType> types) {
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
    // The best ranked comes last.
    Optional<SourceType> known =
        types.stream().filter(it -> it.name().equalsIgnoreCase(type.text())).reduce((a, b) -> b);
    Map<String, CaseValue> plain = new LinkedHashMap<>(entries);
    List<Form.Key> declared =
        known.map(SourceType::forms).orElse(List.of()).stream()
            .filter(key -> plain.remove(key.name()) != null)
            .toList();
    Sources reader = reader(plain, type.text(), known);
    Map<String, Object> values = reader.table(plain);
    declared.forEach(
        key ->
            values.put(
                key.name(),
                new Values(reader.convention, Monitor.SILENT)
                    .read(Objects.requireNonNull(entries.get(key.name())), key.form())));
    Parameters parameters =
        Parameters.of(values).located(key -> entries.getOrDefault(key, type).place());
    Source source = Source.of(type.text(), parameters);
    source = name == null ? source : source.named(name.text());
    return group == null ? source : source.inGroup(group.text());
  }

  /** Takes the unit and the convention out of an entry, unless its type has such keys itself. */
  private static Sources reader(
      Map<String, CaseValue> entries, String name, Optional<SourceType> type) {
    if (!entries.containsKey(UNIT) && !entries.containsKey(Convention.KEY)) {
      return new Sources(Optional.empty(), Convention.OURS, Set.of());
    }

    Set<String> own = type.map(SourceType::keys).orElse(Set.of());
    Optional<CaseValue> unit =
        Optional.ofNullable(own.contains(UNIT) ? null : entries.remove(UNIT));
    Optional<CaseValue> convention =
        Optional.ofNullable(own.contains(Convention.KEY) ? null : entries.remove(Convention.KEY));
    Optional<Set<String>> lengths = type.flatMap(SourceType::lengths);
    entries.forEach(
        (key, value) -> {
          boolean unclear =
              own.contains(key)
                  && dimension(key).isEmpty()
                  && !PLAIN.contains(key)
                  && (value.isList() || value.isTable() || value.value() instanceof Number);
          if (unclear && unit.isPresent() && lengths.isEmpty()) {
            throw unit.get()
                .invalid(
                    "cannot be used, for the type %s does not say whether %s is a length; remove it, and give lengths in metres"
                        .formatted(TextFiles.quote(name), key));
          }
        });
    return new Sources(
        unit.map(CaseValue::unit), Convention.of(convention), lengths.orElse(Set.of()));
  }

  /** Of the keys of the built-in types that hold numbers. */
  private static Optional<Dimension> dimension(String key) {
    return switch (key) {
      case "position", "elements", "facing", "focus", "focal_length", "pitch" ->
          Optional.of(Dimension.LENGTH);
      case "target", "entry", "stand_off", "foci", "element_fields" ->
          Optional.of(Dimension.LENGTH);
      case "size", "radius", "inner_radius", "element_size", "element_radius" ->
          Optional.of(Dimension.LENGTH);
      case "amplitude" -> Optional.of(Dimension.PRESSURE);
      case "velocity" -> Optional.of(Dimension.SPEED);
      case "from", "to", "step", "phase", "phases" -> Optional.of(Dimension.ANGLE);
      default -> Optional.empty();
    };
  }

  private double metres() {
    return unit.orElse(LengthUnit.METRE).metres();
  }

  private Map<String, Object> table(Map<String, CaseValue> entries) {
    Map<String, Object> values = new HashMap<>();
    entries.forEach((key, setting) -> values.put(key, entry(key, setting)));
    return values;
  }

  /** A file may stand for a list of directions, of an array's elements, or of velocities. */
  private Object entry(String key, CaseValue setting) {
    if (key.equals("velocity") && setting.isText() && !setting.isQuantity(Dimension.SPEED)) {
      return new Values(convention, Monitor.SILENT).read(setting, Spectrum.rows(Dimension.SPEED));
    }
    return switch (key) {
      case "body", "patch" -> setting.text();
      case "directions" ->
          setting.isText()
              ? PointFile.directions(CasePaths.resolve(setting), Monitor.SILENT)
              : value(key, setting);
      case "pose" -> Poses.read(setting, unit);
      case "elements", "element_fields" ->
          setting.isText()
              ? PointFile.positions(CasePaths.resolve(setting), metres(), Monitor.SILENT)
              : value(key, setting);
      case "velocities" -> velocities(setting);
      case "amplitude", "velocity" ->
          setting.items().size() == 2
              ? List.of(
                  value(key, setting.items().get(0)), turned(value(key, setting.items().get(1))))
              : value(key, setting);
      case "phase", "phases" -> turned(value(key, setting));
      default -> value(key, setting);
    };
  }

  private Object turned(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(this::turned).toList();
    }
    return value instanceof Double number ? (Object) convention.ours(number) : value;
  }

  /** Rows of a point and then of real and imaginary parts. */
  private Object velocities(CaseValue setting) {
    if (setting.isText()) {
      convention.announce(setting);
      List<Column> vectors = columns("vx_re", "vx_im", "vy_re", "vy_im", "vz_re", "vz_im");
      return new TableFile<>(
              List.of(vectors, columns("re", "im")),
              row -> conjugated(Arrays.stream(row).boxed().toList()))
          .read(CasePaths.resolve(setting), Monitor.SILENT);
    }
    if (!setting.isList() || !setting.items().stream().allMatch(CaseValue::isList)) {
      return value("velocities", setting);
    }
    List<List<Object>> samples = new ArrayList<>();
    for (CaseValue row : setting.items()) {
      List<Object> cells = new ArrayList<>();
      row.items().forEach(it -> cells.add(value(cells.size() < 3 ? "position" : "velocity", it)));
      samples.add(conjugated(cells));
    }
    return samples;
  }

  private List<Object> conjugated(List<?> sample) {
    List<Object> ours = new ArrayList<>(sample);
    for (int i = 4; i < ours.size(); i += 2) {
      ours.set(i, turned(ours.get(i)));
    }
    return ours;
  }

  private List<Column> columns(String... parts) {
    return Stream.concat(
            PointFile.coordinates(metres()).stream(),
            Stream.of(parts).map(name -> Column.of(name, Dimension.SPEED)))
        .toList();
  }

  private Object value(String key, CaseValue setting) {
    if (setting.isTable()) {
      return table(setting.entries());
    }
    if (setting.isList()) {
      return setting.items().stream().map(item -> value(key, item)).toList();
    }
    if (setting.value() instanceof Boolean) {
      return setting.value();
    }
    Optional<Dimension> dimension =
        lengths.contains(key) ? Optional.of(Dimension.LENGTH) : dimension(key);
    if (setting.isText() && dimension.isEmpty()) {
      return setting.text();
    }
    double number = setting.quantity(dimension.orElse(Dimension.NONE));
    // In decimal arithmetic, so that 64 in mm is the same number as 0.064.
    return dimension.equals(Optional.of(Dimension.LENGTH)) && metres() != 1 && !setting.hasUnit()
        ? BigDecimal.valueOf(number).multiply(BigDecimal.valueOf(metres())).doubleValue()
        : number;
  }
}
