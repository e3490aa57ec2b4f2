package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.mesh.MeshFormat;

/** The input files of Abaqus and CalculiX. It writes shells, and an element set for each body. */
@Component(service = MeshFormat.class)
public final class AbaqusFormat extends BuiltInFormat implements Includes.Syntax {
  private static final int LONGEST_NUMBER = 20;

  public AbaqusFormat() {
    super("abaqus", "Abaqus and CalculiX input", bytes -> new AbaqusReader(bytes).read(), "inp");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    Cursor in = new Cursor(content);
    in.endWordsAt(",");
    return in.hasWordAfter("**")
        && Stream.of("*heading", "*node", "*element", "*part", "*preprint").anyMatch(in::accept);
  }

  @Override
  public Optional<Includes.Inclusion> included(Cursor in) {
    if (in.peek() != '*' || in.looksAt("**")) {
      in.skipLine();
      return Optional.empty();
    }
    return Optional.ofNullable(AbaqusKeyword.next(in))
        .filter(AbaqusKeyword::needsFile)
        .map(keyword -> new Includes.Inclusion(keyword.get("INPUT"), keyword.withoutFile()));
  }

  @Override
  void write(TextOutput text) {
    text.line("*HEADING\nSonobem" + text.mark(" ", "") + "\n*NODE");
    for (int vertex = 0; vertex < text.mesh.vertexCount(); vertex++) {
      StringBuilder line = new StringBuilder().append(vertex + 1);
      for (int axis = 0; axis < 3; axis++) {
        line.append(", ")
            .append(TextOutput.fitted(text.mesh.coordinate(vertex, axis), LONGEST_NUMBER));
      }
      text.line(line.toString());
    }
    for (int t = 0; t < text.body.length; t++) {
      if (t == 0 || text.body[t] != text.body[t - 1]) {
        text.line("*ELEMENT, TYPE=S3, ELSET=body" + text.body[t]);
      }
      text.line((t + 1) + ", " + TextOutput.corners(text.mesh, t, 1, ", "));
    }
  }
}
