package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshFormat;

/** Geomview's Object File Format, as text or binary. Colours and normals are ignored. */
@Component(service = MeshFormat.class)
public final class OffFormat extends BuiltInFormat {
  /** Some exporters leave no space before the first count. */
  private static final Pattern KEYWORD = Pattern.compile("((?:ST)?C?N?C?)(4?)(n?)(?i:OFF)(\\d*)");

  public OffFormat() {
    super(
        "off",
        "Geomview OFF, text and binary",
        bytes -> new OffReader(cursor(bytes)).read(),
        "off");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    Cursor in = cursor(content);
    return in.hasWordAfter("#") && KEYWORD.matcher(in.word()).matches();
  }

  @Override
  void write(TextOutput text) {
    text.line("OFF" + text.mark("\n# ", ""));
    text.line(text.mesh.vertexCount() + " " + text.mesh.triangleCount() + " 0");
    text.points(text.mesh, "", "");
    text.triangles(text.mesh, "3 ", 0);
  }

  private static Cursor cursor(ByteBuffer content) {
    Cursor in = new Cursor(content);
    in.useComments();
    return in;
  }

  private static final class OffReader {
    private final Cursor in;
    private final FaceList faces = new FaceList();
    private boolean binary;

    /** The prefix that tells of values after a vertex's coordinates. */
    private String extras = "";

    private boolean homogeneous;

    OffReader(Cursor in) {
      this.in = in;
    }

    MeshContent read() {
      readKeyword();
      int vertices = in.count(integer(), MeshLimits.VERTICES, "vertices");
      int count = in.count(integer(), MeshLimits.TRIANGLES, "faces");
      if (binary || (in.hasWordOnLine() && in.peek() != '#')) {
        integer();
      }
      for (int vertex = 0; vertex < vertices; vertex++) {
        readVertex();
      }
      boolean coloured = binary && !endsAfterBareFaces(count);
      for (int face = 0; face < count; face++) {
        readFace(vertices, coloured);
      }
      if (in.hasWordAfter("#")) {
        throw in.error("more data follows the faces that the header counts");
      }
      return faces;
    }

    /** The keyword is optional. */
    private void readKeyword() {
      in.hasWordAfter("#");
      int start = in.position();
      Matcher keyword = KEYWORD.matcher(in.word());
      if (!keyword.matches()) {
        in.seek(start);
        return;
      }
      in.seek(in.position() - keyword.group(4).length());
      extras = keyword.group(1);
      homogeneous = !keyword.group(2).isEmpty();
      binary = in.accept("binary");
      if (binary) {
        in.skipToData(true);
        // OpenMesh and PMP write the machine's order, and then the count cannot fit the file.
        in.useBinary(ByteOrder.BIG_ENDIAN);
        long first = Integer.toUnsignedLong(in.int32());
        in.seek(in.position() - Integer.BYTES);
        in.useBinary(first > in.remaining() / 12 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      }
      if (!keyword.group(3).isEmpty() && integer() != 3) {
        throw in.error("its points do not have three dimensions");
      }
    }

    private void readVertex() {
      Vec3 point = new Vec3(real(), real(), real());
      faces.points.add(homogeneous ? point.times(1 / real()) : point);
      if (binary) {
        int values = (extras.contains("ST") ? 2 : 0) + (extras.contains("N") ? 3 : 0);
        in.skip((long) Float.BYTES * (values + (extras.contains("C") ? 4 : 0)));
      } else if (!extras.isEmpty()) {
        in.skipLine();
      }
    }

    /** Each binary face should count its colours, which OpenMesh and PMP leave out. */
    private boolean endsAfterBareFaces(int count) {
      int start = in.position();
      int face = 0;
      for (; face < count && in.remaining() >= Integer.BYTES; face++) {
        long length = Integer.BYTES * Integer.toUnsignedLong(in.int32());
        if (length == 0 || length > in.remaining()) {
          break;
        }
        in.skip(length);
      }
      boolean ends = face == count && in.remaining() < Integer.BYTES;
      in.seek(start);
      return ends;
    }

    private void readFace(int vertices, boolean coloured) {
      int[] face = new int[in.count(integer(), MeshLimits.POLYGON_CORNERS, "corners in one face")];
      for (int i = 0; i < face.length; i++) {
        face[i] = in.index(integer(), 0, vertices);
      }
      if (coloured) {
        in.skip(Float.BYTES * integer());
      } else if (!binary) {
        in.skipLine();
      }
      faces.addFace(face);
    }

    private long integer() {
      return binary ? in.int32() : in.integer();
    }

    private double real() {
      return binary ? in.finite(in.float32()) : in.number();
    }
  }
}
