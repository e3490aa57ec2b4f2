package org.sonobem.io.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A parsed object. A value that is missing, or of another type, is an {@link IOException}. */
public record JsonObject(Map<String, Object> values) {
  static JsonObject of(Object value) throws IOException {
    if (!(value instanceof Map<?, ?> map)) {
      throw new IOException("an object is missing");
    }
    Map<String, Object> values = Json.object();
    map.forEach((key, entry) -> values.put(key.toString(), entry));
    return new JsonObject(values);
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public String text(String key) throws IOException {
    return as(String.class, key, values.get(key));
  }

  public boolean flag(String key) throws IOException {
    return as(Boolean.class, key, values.get(key));
  }

  public double number(String key) throws IOException {
    return as(Double.class, key, values.get(key));
  }

  /** Empty if the key is absent. */
  public OptionalDouble optionalNumber(String key) throws IOException {
    return has(key) ? OptionalDouble.of(number(key)) : OptionalDouble.empty();
  }

  /** A whole number that is not negative. */
  public int count(String key) throws IOException {
    double number = number(key);
    if (number < 0 || number != (int) number) {
      throw new IOException("\"" + key + "\" is not a count");
    }
    return (int) number;
  }

  public JsonObject object(String key) throws IOException {
    return of(as(Object.class, key, values.get(key)));
  }

  public List<JsonObject> objects(String key) throws IOException {
    List<JsonObject> objects = new ArrayList<>();
    for (Object item : list(key, Object.class)) {
      objects.add(of(item));
    }
    return objects;
  }

  public <T> List<T> list(String key, Class<T> type) throws IOException {
    List<T> items = new ArrayList<>();
    for (Object item : as(List.class, key, values.get(key))) {
      items.add(as(type, key, item));
    }
    return items;
  }

  private static <T> T as(Class<T> type, String key, @Nullable Object value) throws IOException {
    if (value == null || !type.isInstance(value)) {
      throw new IOException("\"" + key + "\" is missing or of the wrong type");
    }
    return type.cast(value);
  }

  /** The constant that a text names, in any letter case. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) throws IOException {
    String name = text(key);
    return Stream.of(type.getEnumConstants())
        .filter(it -> it.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(() -> new IOException("it has an unknown " + key));
  }
}
