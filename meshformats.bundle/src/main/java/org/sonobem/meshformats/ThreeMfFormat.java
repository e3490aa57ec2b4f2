package org.sonobem.meshformats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshFormat;
import org.sonobem.api.mesh.PatientAxes;

/** The 3D Manufacturing Format. Its files state their unit, and are written in metres. */
@Component(service = MeshFormat.class)
public final class ThreeMfFormat extends BuiltInFormat {
  private static final String TYPES =
      """
      <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
      </Types>""";
  private static final String RELATIONSHIPS =
      """
      <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
      </Relationships>""";

  public ThreeMfFormat() {
    super(
        "3mf",
        "3D Manufacturing Format",
        bytes -> new ThreeMfReader(new ZipParts(bytes)).read(),
        "3mf");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    Cursor in = new Cursor(content);
    return in.looksAt("pk\3\4") && in.find(".model");
  }

  @Override
  void write(List<Mesh> bodies, PatientAxes axes, OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    start(zip, "[Content_Types].xml", TYPES);
    start(zip, "_rels/.rels", RELATIONSHIPS);
    start(zip, "3D/3dmodel.model", "<model unit=\"meter\"");
    super.write(bodies, axes, zip);
    zip.finish();
  }

  @Override
  void write(TextOutput text) {
    text.line(" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\">\n<resources>");
    for (int id = 1; id <= text.bodies.size(); id++) {
      Mesh body = text.bodies.get(id - 1);
      text.line("<object id=\"" + id + "\" name=\"body" + id + "\"><mesh><vertices>");
      for (int vertex = 0; vertex < body.vertexCount(); vertex++) {
        Vec3 p = body.vertex(vertex);
        text.line("<vertex x=\"" + p.x() + "\" y=\"" + p.y() + "\" z=\"" + p.z() + "\"/>");
      }
      text.line("</vertices><triangles>");
      for (int t = 0; t < body.triangleCount(); t++) {
        text.line(
            "<triangle v1=\"%s\" v2=\"%s\" v3=\"%s\"/>"
                .formatted(body.corner(t, 0), body.corner(t, 1), body.corner(t, 2)));
      }
      text.line("</triangles></mesh></object>");
    }
    text.line("</resources>\n<build>");
    text.lines(text.bodies.size(), body -> "<item objectid=\"" + (body + 1) + "\"/>");
    text.line("</build>\n</model>");
  }

  /** Ends the part that is being written, and starts another. */
  private static void start(ZipOutputStream zip, String name, String first) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    String text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + first + "\n";
    zip.write(text.getBytes(StandardCharsets.US_ASCII));
  }
}
