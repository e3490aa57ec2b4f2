package org.sonobem.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** JSON of maps, lists, strings, numbers and booleans. A number that is not finite is null. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private Json() {}

  /** An object to fill, which keeps its keys in order. */
  public static Map<String, Object> object() {
    return new LinkedHashMap<>();
  }

  /** The value on one line, in UTF-8. Infinities survive, as numbers too large for a double. */
  public static byte[] compact(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
      write(json, value, true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The value on one line, without a "&lt;", so that no text in it can end a page's element. */
  public static void writeForPage(OutputStream out, Object value) throws IOException {
    OutputStream escaping =
        new FilterOutputStream(out) {
          @Override
          public void write(byte[] bytes, int from, int count) throws IOException {
            String text = new String(bytes, from, count, StandardCharsets.ISO_8859_1);
            out.write(text.replace("<", "\\u003c").getBytes(StandardCharsets.ISO_8859_1));
          }
        };
    try (JsonGenerator json = FACTORY.createGenerator(escaping)) {
      write(json, value, false);
    }
  }

  public static void writeIndented(OutputStream out, Object value) throws IOException {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
      write(json, value, false);
      json.writeRaw('\n');
    }
  }

  /** Parses one object. Every number becomes a double, and null becomes NaN. */
  public static JsonObject parse(byte[] bytes) throws IOException {
    try (JsonParser json = FACTORY.createParser(bytes)) {
      json.nextToken();
      return JsonObject.of(read(json));
    }
  }

  private static void write(JsonGenerator json, Object value, boolean infinities)
      throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getValue(), infinities);
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item, infinities);
      }
      json.writeEndArray();
    } else if (value instanceof Number number) {
      if (Double.isFinite(number.doubleValue())) {
        json.writeNumber(number.toString());
      } else if (infinities && Double.isInfinite(number.doubleValue())) {
        json.writeNumber(number.doubleValue() > 0 ? "1e999" : "-1e999");
      } else {
        json.writeNull();
      }
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else {
      json.writeString((String) value);
    }
  }

  private static Object read(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token == null) {
      throw new IOException("its JSON ends early");
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> object = object();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        object.put(key, read(json));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> list = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        list.add(read(json));
      }
      return list;
    }
    if (token.isBoolean()) {
      return json.getBooleanValue();
    }
    if (token == JsonToken.VALUE_STRING) {
      return json.getText();
    }
    return token.isNumeric() ? json.getDoubleValue() : Double.NaN;
  }
}
