package org.sonobem.io.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sonobem.api.Text;
import org.sonobem.io.json.Json;

/** What a value of a case file may be, as a JSON Schema. A table's form also lists its keys. */
record Form(Map<String, Object> schema, List<String> keys) {
  static final Form ANY = new Form(Map.of(), List.of());
  static final Form TEXT = typed("string");
  static final Form FLAG = typed("boolean");

  /** A number, or a text with a unit. */
  static final Form QUANTITY =
      ANY.with("type", List.of("number", "string")).with("pattern", "^\\s*[-+\u2212]?[.,]?[0-9]");

  static final Form COUNT = typed("integer");
  static final Form NAME = ANY.with("type", List.of("string", "integer"));
  static final Form VECTOR = tuple(QUANTITY, 3);
  static final Form RANGE = tuple(QUANTITY, 2);
  static final Form COMPLEX = either(QUANTITY, RANGE);

  /** One key of a table. */
  record Key(String name, Form form, String about) {}

  static Form table(Key... keys) {
    Map<String, Object> properties = Json.object();
    Stream.of(keys)
        .forEach(key -> properties.put(key.name, key.form.with("description", key.about).schema));
    Form table = typed("object").with("properties", properties).with("additionalProperties", false);
    return new Form(table.schema, List.copyOf(properties.keySet()));
  }

  static Form choice(Stream<String> names) {
    return ANY.with("enum", names.toList());
  }

  static Form choice(Class<? extends Enum<?>> type) {
    return choice(Stream.of(type.getEnumConstants()).map(Text::word));
  }

  static Form either(Form... forms) {
    return ANY.with("anyOf", Stream.of(forms).map(Form::schema).toList());
  }

  static Form list(Form item) {
    return typed("array").with("items", item.schema);
  }

  /** The reader takes one item for a list of one. */
  static Form some(Form item) {
    return either(list(item), item);
  }

  static Form tuple(Form item, int size) {
    return list(item).with("minItems", size).with("maxItems", size);
  }

  Form requiring(String... names) {
    return with("required", List.of(names));
  }

  Form with(String word, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(schema);
    more.put(word, value);
    return new Form(more, keys);
  }

  /**
   * The schema of a whole file, in which each table stands once, named after a key that takes it.
   */
  Map<String, Object> whole() {
    Map<Object, String> names = new LinkedHashMap<>();
    Map<String, Object> whole = Json.object();
    schema.forEach((word, value) -> whole.put(word, shared(value, word, names)));
    Map<String, Object> definitions = new TreeMap<>();
    names.forEach((table, name) -> definitions.put(name, table));
    whole.put("definitions", definitions);
    return whole;
  }

  private static Object shared(Object value, String key, Map<Object, String> names) {
    if (value instanceof List<?> list) {
      return list.stream().map(item -> shared(item, key, names)).toList();
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    Map<Object, Object> copy = new LinkedHashMap<>();
    map.forEach(
        (word, part) ->
            copy.put(
                word,
                shared(
                    part,
                    key.equals("properties") || word.equals("properties") ? word.toString() : key,
                    names)));
    if (!copy.containsKey("properties") || copy.containsKey("description")) {
      return copy;
    }
    String name = names.containsValue(key) ? key + "-" + names.size() : key;
    return Map.of("$ref", "#/definitions/" + names.computeIfAbsent(copy, table -> name));
  }

  Key as(String name, String about) {
    return new Key(name, this, about);
  }

  private static Form typed(String type) {
    return new Form(Map.of("type", type), List.of());
  }
}
