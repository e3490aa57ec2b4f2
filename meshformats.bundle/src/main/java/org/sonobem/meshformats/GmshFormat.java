package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.mesh.MeshFormat;

/** Gmsh's MSH files. It writes format 2.2 as text, which the most programs read. */
@Component(service = MeshFormat.class)
public final class GmshFormat extends BuiltInFormat {
  public GmshFormat() {
    super(
        "gmsh", "Gmsh 2.2 and 4.1, text and binary", bytes -> new GmshReader(bytes).read(), "msh");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    return Stream.of("$meshformat", "$comments", "$nod")
        .anyMatch(start -> Cursor.startsWith(content, start));
  }

  /** Each body becomes a physical surface, numbered from 1. */
  @Override
  void write(TextOutput text) {
    text.line(
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat" + text.mark("\n$Comments\n", "\n$EndComments"));
    text.line("$PhysicalNames\n" + text.bodies.size());
    for (int body = 1; body <= text.bodies.size(); body++) {
      text.line("2 " + body + " \"body" + body + "\"");
    }
    text.line("$EndPhysicalNames\n$Nodes\n" + text.mesh.vertexCount());
    text.lines(text.mesh.vertexCount(), v -> (v + 1) + " " + TextOutput.point(text.mesh.vertex(v)));
    text.line("$EndNodes\n$Elements\n" + text.mesh.triangleCount());
    for (int t = 0; t < text.body.length; t++) {
      String groups = " 2 2 " + text.body[t] + " " + text.body[t] + " ";
      text.line((t + 1) + groups + TextOutput.corners(text.mesh, t, 1, " "));
    }
    text.line("$EndElements");
  }
}
