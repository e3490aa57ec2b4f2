package org.sonobem.meshformats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshFiles;
import org.sonobem.api.mesh.MeshFormat;

/** One box of 1 × 0.8 × 0.6 in every format, written without the code under test. */
final class MeshSamples {
  static final List<MeshFormat> FORMATS =
      List.of(
          new GmshFormat(),
          new StlFormat(),
          new ObjFormat(),
          new PlyFormat(),
          new VtkFormat(),
          new VtkXmlFormat.VtuFormat(),
          new VtkXmlFormat.VtpFormat(),
          new NastranFormat(),
          new AbaqusFormat(),
          new MeditFormat(),
          new MeditFormat.Binary(),
          new OffFormat(),
          new ThreeMfFormat(),
          new FluentFormat());
  static final MeshFiles FILES = new DefaultMeshFiles(FORMATS);
  static final List<String> GMSH_FILES =
      List.of(
          "v22.msh",
          "v22-bin-order2.msh",
          "v22-parametric.msh",
          "v41-all.msh",
          "v41-bin-parametric.msh",
          "v41-bin-part.msh",
          "v41-cells.msh",
          "v41-order2.msh");

  private static final int[] CORNERS = {
    0, 1, 3, 0, 3, 2, 4, 6, 7, 4, 7, 5, 0, 4, 5, 0, 5, 1, 2, 3, 7, 2, 7, 6, 0, 2, 6, 0, 6, 4, 1, 5,
    7, 1, 7, 3
  };

  private MeshSamples() {}

  static Mesh box() {
    double[] coordinates = new double[24];
    double[] half = {0.5, 0.4, 0.3};
    Arrays.setAll(coordinates, i -> ((i / 3 >> (2 - i % 3)) % 2 * 2 - 1) * half[i % 3]);
    return new Mesh(coordinates, CORNERS);
  }

  /** The contents of the files, by name. */
  static Map<String, byte[]> all() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    GMSH_FILES.forEach(name -> files.put(name, resource(name)));
    files.put("big-endian.msh", bigEndianGmsh());
    files.put("plain.stl", utf8(textStl()));
    files.put("UPPER-CRLF.STL", utf8(textStl().toUpperCase(Locale.ROOT).replace("\n", "\r\n")));
    files.put("commas-cr.stl", utf8(textStl().replace('.', ',').replace('\n', '\r')));
    files.put("says-solid.stl", binaryStl());
    files.put("quads.obj", utf8(quadObj()));
    files.put("big-endian.ply", binaryPly(ByteOrder.BIG_ENDIAN));
    files.put("little-endian.ply", binaryPly(ByteOrder.LITTLE_ENDIAN));
    files.put("strips.ply", utf8(stripPly()));
    files.put("two-words.stl", utf8(textStl().replace("end", "end ")));
    files.put("stray-line.ply", utf8(stripPly().replace("1.0\n", "1.0\nMade by a scanner\n\n")));
    Stream.of("box.bdf", "box.inp", "box.cas", "box.off", "box.mesh", "box.vtk", "box.vtu")
        .forEach(name -> files.put(name, resource(name)));
    files.put("big-endian.off", binaryOff(ByteOrder.BIG_ENDIAN, true));
    files.put("no-colours.off", binaryOff(ByteOrder.LITTLE_ENDIAN, false));
    files.put("box.3mf", threeMf("meter", "", object(1, 1), "<item objectid='1'/>"));
    return files;
  }

  /** A 3MF object of the box, with its lengths multiplied. */
  static String object(int id, double scale) {
    StringBuilder xml = new StringBuilder("<object id='" + id + "' name='box'><mesh><vertices>");
    for (int vertex = 0; vertex < 8; vertex++) {
      Vec3 p = box().vertex(vertex).times(scale);
      xml.append("<vertex x='%s' y='%s' z='%s'/>".formatted(p.x(), p.y(), p.z()));
    }
    xml.append("</vertices><triangles>");
    for (int i = 0; i < CORNERS.length; i += 3) {
      xml.append(
          "<triangle v1='%s' v2='%s' v3='%s'/>"
              .formatted(CORNERS[i], CORNERS[i + 1], CORNERS[i + 2]));
    }
    return xml + "</triangles></mesh></object>";
  }

  static String model(String unit, String attributes, String objects, String items) {
    return "<model %s xmlns:p='http://schemas.microsoft.com/3dmanufacturing/production/2015/06' %s><resources>%s</resources><build>%s</build></model>"
        .formatted(unit.isEmpty() ? "" : "unit='" + unit + "'", attributes, objects, items);
  }

  static byte[] threeMf(String unit, String attributes, String objects, String items) {
    return threeMf(Map.of("3D/a.model", model(unit, attributes, objects, items)));
  }

  /** An archive whose root model is 3D/a.model. */
  static byte[] threeMf(Map<String, String> parts) {
    Map<String, String> all = new TreeMap<>(parts);
    all.put(
        "_rels/.rels",
        "<Relationships><Relationship Type='x/3dmodel' Target='/3D/a.model'/></Relationships>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : all.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(utf8(part.getValue()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static byte[] binaryOff(ByteOrder order, boolean colours) {
    ByteBuffer bytes = ByteBuffer.allocate(1000).order(order);
    bytes.put(utf8("NOFF BINARY\n")).putInt(8).putInt(12).putInt(0);
    for (int i = 0; i < 48; i++) {
      bytes.putFloat(i % 6 < 3 ? (float) box().coordinate(i / 6, i % 6) : 9);
    }
    for (int i = 0; i < CORNERS.length; i += 3) {
      bytes.putInt(3).putInt(CORNERS[i]).putInt(CORNERS[i + 1]).putInt(CORNERS[i + 2]);
      if (colours) {
        bytes.putInt(1).putFloat(0.5f);
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  static byte[] resource(String name) {
    try (InputStream in = Objects.requireNonNull(MeshSamples.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static String textStl() {
    StringBuilder text = new StringBuilder("solid a box\n");
    for (int t = 0; t < 12; t++) {
      text.append("facet normal nan 0 0\n outer loop\n");
      for (int corner = 0; corner < 3; corner++) {
        Vec3 p = box().position(t, corner);
        text.append(String.format(Locale.ROOT, "\tvertex %e %f %s\n", p.x(), p.y(), p.z()));
      }
      text.append(" endloop\nendfacet\n");
    }
    return text + "endsolid a box\n";
  }

  static byte[] binaryStl() {
    ByteBuffer bytes = ByteBuffer.allocate(84 + 12 * 50).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(utf8("solid box\nfacet")).position(80).putInt(12);
    for (int t = 0; t < 12; t++) {
      bytes.position(bytes.position() + 12);
      for (int i = 0; i < 9; i++) {
        bytes.putFloat((float) box().position(t, i / 3).get(i % 3));
      }
      bytes.putShort((short) 7);
    }
    return bytes.array();
  }

  static String quadObj() {
    return vertexLines("v ", " 1 0.5 0.5 # coloured")
        + """
        mtllib absent.mtl
        $ a remark, as old collections have them
        o box
        vt 0 0
        vn 0 0 1
        g left
        f -8/1/1 -7/1/1 -5/1/1 -6/1/1
        g rest others
        f 5//1 7//1 8//1 6//1
        f 1/1 5/1 \\
          6/1 2/1
        l 1 2
        f 3 4 8 7 # a comment
        f 1 3 7 5
        f 2 6 8 4
        """;
  }

  private static String stripPly() {
    return """
        ply
        format ascii 1.0
        element vertex 8
        property float32 quality
        property float x
        property float y
        property float z
        element tristrips 1
        property list int int vertex_indices
        end_header
        """
        + vertexLines("nan ", "")
        + "20 0 1 2 3 6 7 4 5 0 1 -1 0 2 4 6 -1 1 5 3 7\n";
  }

  private static byte[] binaryPly(ByteOrder order) {
    ByteBuffer bytes = ByteBuffer.allocate(1000).order(order);
    bytes.put(utf8("ply\nformat binary_" + order.toString().toLowerCase(Locale.ROOT) + " 1.0\n"));
    bytes.put(utf8("comment faces first\nelement face 12\nproperty uchar flags\n"));
    bytes.put(utf8("property list uchar ushort vertex_index\nelement vertex 8\n"));
    bytes.put(utf8("property double z\nproperty uchar red\nproperty float y\nproperty float x\n"));
    bytes.put(utf8("element camera 1\nproperty list int short notes\nend_header\n"));
    for (int i = 0; i < CORNERS.length; i++) {
      if (i % 3 == 0) {
        bytes.put((byte) '\n').put((byte) 3);
      }
      bytes.putShort((short) CORNERS[i]);
    }
    for (int vertex = 0; vertex < 8; vertex++) {
      Vec3 p = box().vertex(vertex);
      bytes.putDouble(p.z()).put((byte) 200).putFloat((float) p.y()).putFloat((float) p.x());
    }
    bytes.putInt(1).putShort((short) 5);
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  /** With sparse node tags, and a section that is not ours. */
  private static byte[] bigEndianGmsh() {
    ByteBuffer bytes = ByteBuffer.allocate(1000);
    bytes.put(utf8("$MeshFormat\n2.2 1 8\n")).putInt(1).put(utf8("\n$EndMeshFormat\n"));
    bytes.put(utf8("$Notes\n$Nodes\n$EndNotes\n$Nodes\n8\n"));
    for (int vertex = 0; vertex < 8; vertex++) {
      Vec3 p = box().vertex(vertex);
      bytes
          .putInt(2_000_000_000 - 1000 * vertex)
          .putDouble(p.x())
          .putDouble(p.y())
          .putDouble(p.z());
    }
    bytes.put(utf8("\n$EndNodes\n$Elements\n12\n")).putInt(2).putInt(12).putInt(0);
    for (int i = 0; i < CORNERS.length; i++) {
      if (i % 3 == 0) {
        bytes.putInt(i / 3 + 1);
      }
      bytes.putInt(2_000_000_000 - 1000 * CORNERS[i]);
    }
    bytes.put(utf8("\n$EndElements\n"));
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private static String vertexLines(String before, String after) {
    return IntStream.range(0, 8)
        .mapToObj(box()::vertex)
        .map(p -> before + p.x() + " " + p.y() + " " + p.z() + after + "\n")
        .collect(Collectors.joining());
  }
}
