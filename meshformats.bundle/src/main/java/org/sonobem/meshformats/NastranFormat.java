package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.mesh.MeshFormat;

/** Nastran's bulk data. It writes large fields, and a property for each body. */
@Component(service = MeshFormat.class)
public final class NastranFormat extends BuiltInFormat implements Includes.Syntax {
  private static final int MOST_NAME_LINES = 20;
  private static final Pattern FIRST_STATEMENT =
      Pattern.compile(
          "(?i)(nastran|assign|init|id|sol|cend|begin|grid|cord2[rcs]|subcase|param)([\\s,*].*)?");
  private static final Pattern BULK = Pattern.compile("(?im)^ {0,72}BEGIN +BULK\\b");

  public NastranFormat() {
    super(
        "nastran",
        "Nastran bulk data in small, large and free fields",
        bytes -> new NastranReader(bytes).read(),
        "bdf",
        "nas",
        "dat",
        "fem");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    Cursor in = new Cursor(content);
    return (in.hasWordAfter("$") && FIRST_STATEMENT.matcher(in.restOfLine()).matches())
        || BULK.matcher(Remarks.head(content)).find();
  }

  @Override
  public Optional<Includes.Inclusion> included(Cursor in) {
    Optional<String> name = includedName(in);
    in.skipLine();
    return name.map(it -> new Includes.Inclusion(it, ""));
  }

  /** A name in quotes may go on over several lines. */
  private static Optional<String> includedName(Cursor in) {
    if (!in.looksAt("include")) {
      return Optional.empty();
    }
    in.skip("include".length());
    StringBuilder name = new StringBuilder(in.restOfLine());
    if (name.isEmpty() || (name.charAt(0) != '\'' && name.charAt(0) != '"')) {
      return Optional.of(name.toString().replaceFirst("\\s*\\$.*", ""));
    }
    String quote = name.substring(0, 1);
    for (int line = 1; name.indexOf(quote, 1) < 0 && line < MOST_NAME_LINES; line++) {
      in.skipLine();
      name.append(in.restOfLine());
    }
    return Optional.of(name.substring(1, Math.max(1, name.indexOf(quote, 1))));
  }

  @Override
  void write(TextOutput text) {
    text.line(text.mark("$ ", "\n") + "BEGIN BULK");
    for (int vertex = 0; vertex < text.mesh.vertexCount(); vertex++) {
      Object[] fields = {vertex + 1, "", "", "", ""};
      for (int axis = 0; axis < 3; axis++) {
        fields[2 + axis] = TextOutput.fitted(text.mesh.coordinate(vertex, axis), 16);
      }
      text.line("GRID*   %16s%16s%16s%16s\n*       %16s".formatted(fields));
    }
    int[] corners = IntStream.of(text.mesh.corners()).map(vertex -> vertex + 1).toArray();
    for (int t = 0; t < text.body.length; t++) {
      Object[] fields = {
        t + 1, text.body[t], corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]
      };
      text.line("CTRIA3  %8s%8s%8s%8s%8s".formatted(fields));
    }
    text.line("ENDDATA");
  }
}
