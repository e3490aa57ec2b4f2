package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.InputException;
import org.sonobem.api.mesh.MeshFormat;

/** Fluent's mesh and case files. The ending .msh is Gmsh's, so content alone tells such a file. */
@Component(service = MeshFormat.class)
public final class FluentFormat extends BuiltInFormat {
  public FluentFormat() {
    super(
        "fluent",
        "Fluent .msh and .cas, text and binary",
        bytes -> new FluentReader(bytes).read(),
        "cas");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    Cursor in = new Cursor(content);
    in.endWordsAt("(\"");
    return in.accept('(') && Stream.of("0", "1", "2", "4", "10").anyMatch(in::accept);
  }

  @Override
  void write(TextOutput text) {
    throw new InputException(
        "Fluent files are only read. Write .stl or .bdf, which Fluent imports.");
  }
}
