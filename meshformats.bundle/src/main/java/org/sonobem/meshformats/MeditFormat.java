package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.InputException;
import org.sonobem.api.mesh.MeshFormat;

/** The Gamma Mesh Format of Medit, Mmg, TetGen and FreeFEM, as text. */
@Component(service = MeshFormat.class)
public final class MeditFormat extends BuiltInFormat {
  public MeditFormat() {
    super("medit", "Medit, text", bytes -> new MeditReader(bytes).readText(), "mesh");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    Cursor in = new Cursor(content);
    return in.hasWordAfter("#") && in.accept("meshversionformatted");
  }

  /** Each body's triangles have its number as their reference. */
  @Override
  void write(TextOutput text) {
    text.line("MeshVersionFormatted 2" + text.mark("\n# ", ""));
    text.line("Dimension\n3\nVertices\n" + text.mesh.vertexCount());
    text.points(text.mesh, "", " 0");
    text.line("Triangles\n" + text.mesh.triangleCount());
    text.lines(
        text.body.length, t -> TextOutput.corners(text.mesh, t, 1, " ") + " " + text.body[t]);
    text.line("End");
  }

  /** Its binary form. */
  @Component(service = MeshFormat.class)
  public static final class Binary extends BuiltInFormat {
    public Binary() {
      super("medit-binary", "Medit, binary", bytes -> new MeditReader(bytes).readBinary(), "meshb");
    }

    /** It starts with 1, a version up to 4, and the code of the dimension, in either byte order. */
    @Override
    public boolean recognises(ByteBuffer content) {
      return content.remaining() >= 12
          && Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
              .map(order -> content.slice().order(order))
              .anyMatch(bytes -> bytes.getInt(0) == 1 && bytes.getInt(8) == 3);
    }

    @Override
    void write(TextOutput text) {
      throw new InputException(
          "binary Medit files are only read. End the name with .mesh for text.");
    }
  }
}
