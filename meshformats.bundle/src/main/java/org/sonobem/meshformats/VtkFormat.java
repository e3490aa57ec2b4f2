package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.mesh.MeshFormat;

/** VTK's legacy files. It writes version 4.2 as text, which the most programs read. */
@Component(service = MeshFormat.class)
public final class VtkFormat extends BuiltInFormat {
  public VtkFormat() {
    super(
        "vtk",
        "VTK legacy up to 5.1, text and binary",
        bytes -> new VtkReader(bytes).read(),
        "vtk");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    Cursor in = new Cursor(content);
    return in.accept('#') && in.isAt("vtk", "datafile");
  }

  @Override
  void write(TextOutput text) {
    int count = text.mesh.triangleCount();
    text.line("# vtk DataFile Version 4.2\nSonobem" + text.mark(" ", ""));
    text.line("ASCII\nDATASET UNSTRUCTURED_GRID");
    text.line("POINTS " + text.mesh.vertexCount() + " double");
    text.points(text.mesh, "", "");
    text.line("CELLS " + count + " " + 4L * count);
    text.triangles(text.mesh, "3 ", 0);
    text.line("CELL_TYPES " + count);
    text.lines(count, triangle -> "5");
    text.line("CELL_DATA " + count + "\nSCALARS body int 1\nLOOKUP_TABLE default");
    text.lines(count, triangle -> Integer.toString(text.body[triangle]));
  }
}
