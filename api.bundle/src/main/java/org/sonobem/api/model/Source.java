package org.sonobem.api.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;

/** A source of sound: the name of a source type, which may be a plugin's, and its parameters. */
public final class Source {
  private final String type;
  private final Parameters parameters;
  private final @Nullable String name;
  private final @Nullable String group;

  private Source(
      String type, Parameters parameters, @Nullable String name, @Nullable String group) {
    this.type = type;
    this.parameters = parameters;
    this.name = name;
    this.group = group;
  }

  public static Source of(String type, Parameters parameters) {
    return new Source(Checks.name(type), parameters, null, null);
  }

  /** A plane wave of 1 Pa that travels in this direction. */
  public static Source plane(Vec3 direction) {
    return of("plane", Parameters.of(Map.of("direction", direction)));
  }

  public static Source point(Vec3 position) {
    return of("point", Parameters.of(Map.of("position", position)));
  }

  /** A whole body that moves along its outward normals at 1 m/s. */
  public static Source vibration(String body) {
    return of("vibration", Parameters.of(Map.of("body", body, "velocity", 1)));
  }

  /** This source with one more parameter, or one replaced. */
  public Source with(String key, Object value) {
    Map<String, Object> values = new HashMap<>(parameters.asMap());
    values.put(key, value);
    return new Source(type, Parameters.of(values), name, group);
  }

  public Source named(String newName) {
    return new Source(type, parameters, newName, group);
  }

  /** Sources of one group sound together, in one run. */
  public Source inGroup(String newGroup) {
    return new Source(type, parameters, name, newGroup);
  }

  public String type() {
    return type;
  }

  public Parameters parameters() {
    return parameters;
  }

  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  public Optional<String> group() {
    return Optional.ofNullable(group);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source source
        && type.equals(source.type)
        && parameters.equals(source.parameters)
        && Objects.equals(name, source.name)
        && Objects.equals(group, source.group);
  }

  @Override
  public int hashCode() {
    return Objects.hash(type, parameters, name, group);
  }

  @Override
  public String toString() {
    return type + " " + parameters;
  }
}
