package org.sonobem.meshformats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;

/**
 * A keyword line of an Abaqus file, and the way to its lines of data.
 *
 * @param name in capitals and without spaces, as are the names of the parameters
 * @param start where the line starts
 * @param data where its data starts
 */
record AbaqusKeyword(Cursor in, String name, Map<String, String> parameters, int start, int data) {
  /** Those whose lines of data make the mesh or its groups. */
  private static final Set<String> OF_THE_MESH =
      Set.of("NODE", "ELEMENT", "ELSET", "SURFACE", "SYSTEM", "INSTANCE");

  /** Reads the next keyword, skipping what is left of the data before it. */
  static @Nullable AbaqusKeyword next(Cursor in) {
    while (in.hasWordAfter("**") && in.peek() != '*') {
      in.skipLine();
    }
    if (in.remaining() == 0) {
      return null;
    }
    int start = in.position();
    StringBuilder line = new StringBuilder(in.line());
    while (line.charAt(line.length() - 1) == ',' && continues(in)) {
      line.append(in.line());
    }
    List<String> fields = split(line.substring(1));
    Map<String, String> parameters = new HashMap<>();
    for (String field : fields.subList(1, fields.size())) {
      String[] sides = field.split("=", 2);
      parameters.put(plain(sides[0]), sides.length == 1 ? "" : sides[1].strip());
    }
    return new AbaqusKeyword(in, plain(fields.get(0)), parameters, start, in.position());
  }

  /** Some exporters end a keyword line with a comma although data follows. */
  private static boolean continues(Cursor in) {
    if (!in.hasWordAfter("**") || in.peek() == '*') {
      return false;
    }
    int start = in.position();
    String line = plain(in.restOfLine());
    in.seek(start);
    return line.contains("=") || line.startsWith("GENERATE") || line.startsWith("INTERNAL");
  }

  private static String plain(String word) {
    return word.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
  }

  /** The fields between commas, without their quotes. */
  private static List<String> split(String line) {
    List<String> fields = new ArrayList<>();
    boolean quoted = false;
    int from = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || (line.charAt(i) == ',' && !quoted)) {
        fields.add(line.substring(from, i).replace("\"", "").strip());
        from = i + 1;
      } else if (line.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    return fields;
  }

  boolean has(String parameter) {
    return parameters.containsKey(parameter);
  }

  /** Whether lines that matter are in the file that its INPUT names. */
  boolean needsFile() {
    return name.equals("INCLUDE") || (has("INPUT") && OF_THE_MESH.contains(name));
  }

  /** The keyword's line as it is once that file's lines follow it. */
  String withoutFile() {
    return name.equals("INCLUDE")
        ? ""
        : parameters.entrySet().stream()
            .filter(it -> !it.getKey().equals("INPUT"))
            .map(it -> ", " + it.getKey() + "=\"" + it.getValue() + "\"")
            .collect(Collectors.joining("", "*" + name, "\n"));
  }

  /** A parameter's value, or nothing. */
  String get(String parameter) {
    return parameters.getOrDefault(parameter, "");
  }

  /** A parameter's value, in capitals and without spaces. */
  String choice(String parameter) {
    return plain(get(parameter));
  }

  /** Hands over the fields of each line of data, with the cursor on that line. */
  void forEachLine(Consumer<List<String>> action) {
    in.seek(data);
    while (in.hasWordAfter("**") && in.peek() != '*') {
      int line = in.position();
      List<String> fields = split(in.line());
      int end = in.position();
      in.seek(line);
      action.accept(fields);
      in.seek(end);
    }
  }

  /** The numbers of each line of data. */
  List<double[]> numbers() {
    List<double[]> lines = new ArrayList<>();
    forEachLine(fields -> lines.add(trimmed(fields).stream().mapToDouble(in::number).toArray()));
    return lines;
  }

  /** Without the blank field after a comma that ends the line. */
  static List<String> trimmed(List<String> fields) {
    return fields.get(fields.size() - 1).isEmpty() ? fields.subList(0, fields.size() - 1) : fields;
  }

  InputException error(String problem) {
    in.seek(start);
    return in.error(problem);
  }

  /** Refuses the keyword, or these words of it. */
  InputException unreadable(String words) {
    in.seek(start);
    return in.error(
        Cursor.quoted("*" + name + (words.isEmpty() ? "" : ", " + words)) + " cannot be applied",
        "Export one flat file that lists the nodes and their shell or solid elements");
  }
}
