package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.mesh.MeshFormat;

/** VTK's XML files. The two kinds are read alike, and differ in how they list their cells. */
public abstract class VtkXmlFormat extends BuiltInFormat {
  private static final int LONGEST_PROLOGUE = 4096;

  private final String type;
  private final String list;

  VtkXmlFormat(String extension, String type, String list) {
    super(
        extension,
        "VTK XML " + type + ": text, binary and compressed",
        bytes -> new VtkXmlReader(bytes).read(),
        extension);
    this.type = type;
    this.list = list;
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    Cursor in = new Cursor(content.slice(0, Math.min(content.limit(), LONGEST_PROLOGUE)));
    return in.hasWord() && in.peek() == '<' && in.find("<vtkfile");
  }

  @Override
  void write(TextOutput text) {
    int count = text.mesh.triangleCount();
    text.line("<?xml version=\"1.0\"?>\n<VTKFile type=\"" + type + "\" version=\"0.1\">");
    text.line(text.mark("<!-- ", " -->\n") + "<" + type + ">");
    text.line("<Piece NumberOfPoints=\"" + text.mesh.vertexCount() + "\"");
    text.line(" NumberOf" + list + "=\"" + count + "\">\n<Points>");
    text.line(
        "<DataArray type=\"Float64\" Name=\"Points\" NumberOfComponents=\"3\" format=\"ascii\">");
    text.points(text.mesh, "", "");
    text.line("</DataArray>\n</Points>\n<" + list + ">");
    array(text, "connectivity", text.mesh.corners());
    array(text, "offsets", IntStream.rangeClosed(1, count).map(t -> 3 * t).toArray());
    if (list.equals("Cells")) {
      array(text, "types", IntStream.range(0, count).map(t -> 5).toArray());
    }
    text.line("</" + list + ">\n<CellData>");
    array(text, "body", text.body);
    text.line("</CellData>\n</Piece>\n</" + type + ">\n</VTKFile>");
  }

  private static void array(TextOutput text, String name, int[] values) {
    text.line("<DataArray type=\"Int32\" Name=\"" + name + "\" format=\"ascii\">");
    text.lines(values.length, i -> Integer.toString(values[i]));
    text.line("</DataArray>");
  }

  /** VTK's XML files of unstructured grids. */
  @Component(service = MeshFormat.class)
  public static final class VtuFormat extends VtkXmlFormat {
    public VtuFormat() {
      super("vtu", "UnstructuredGrid", "Cells");
    }
  }

  /** VTK's XML files of polygons. */
  @Component(service = MeshFormat.class)
  public static final class VtpFormat extends VtkXmlFormat {
    public VtpFormat() {
      super("vtp", "PolyData", "Polys");
    }
  }
}
