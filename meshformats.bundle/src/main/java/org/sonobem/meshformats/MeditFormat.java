package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import org.osgi.service.component.annotations.Component;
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
}
