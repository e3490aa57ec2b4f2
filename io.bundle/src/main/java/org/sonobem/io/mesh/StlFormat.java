package org.sonobem.io.mesh;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshFormat;

/** STL, as text or binary. Stored normals are ignored: exporters often leave them zero or stale. */
@Component
public final class StlFormat implements MeshFormat {
  private static final int HEADER = 80;
  private static final int FIRST_FACET = HEADER + 4;
  private static final int FACET = 50;

  @Override
  public String name() {
    return "stl";
  }

  @Override
  public String description() {
    return "STL, text and binary";
  }

  @Override
  public List<String> extensions() {
    return List.of("stl");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    return isWholeBinary(content) || Cursor.startsWith(content, "solid");
  }

  /** Whether the length agrees with the count. A binary header may say anything, even "solid". */
  static boolean isWholeBinary(ByteBuffer content) {
    ByteBuffer bytes = content.slice().order(ByteOrder.LITTLE_ENDIAN);
    return bytes.limit() > FIRST_FACET
        && bytes.limit() == FIRST_FACET + FACET * Integer.toUnsignedLong(bytes.getInt(HEADER));
  }

  @Override
  public MeshContent read(ByteBuffer content) {
    return isBinary(content) ? readBinary(new Cursor(content)) : readText(new Cursor(content));
  }

  /** The top byte of any count within the limit is a control code that text does not have. */
  private static boolean isBinary(ByteBuffer content) {
    ByteBuffer bytes = content.slice();
    for (int i = 0; i < Math.min(bytes.limit(), FIRST_FACET + FACET); i++) {
      if (bytes.get(i) >= 0 && bytes.get(i) < '\t') {
        return true;
      }
    }
    return isWholeBinary(content);
  }

  private static MeshContent readBinary(Cursor in) {
    in.useBinary(ByteOrder.LITTLE_ENDIAN);
    in.skip(HEADER);
    long claimed = Integer.toUnsignedLong(in.int32());
    MeshLimits.require(claimed, MeshLimits.TRIANGLES, "triangles");
    int held = in.remaining() / FACET;
    if (claimed > held) {
      in.skip(in.remaining());
      throw in.error("the file is truncated: it holds " + held + " of " + claimed + " triangles");
    }
    // Some exporters never fill the count in.
    long count = claimed == 0 && in.remaining() % FACET == 0 ? held : claimed;
    FaceList faces = new FaceList();
    Ints face = new Ints();
    for (long facet = 0; facet < count; facet++) {
      in.skip(3L * Float.BYTES);
      face.clear();
      for (int corner = 0; corner < 3; corner++) {
        face.add(faces.points().count());
        faces
            .points()
            .add(in.finite(in.float32()), in.finite(in.float32()), in.finite(in.float32()));
      }
      in.skip(2);
      faces.addFace(face);
    }
    if (in.remaining() >= FACET && in.hasWord()) {
      throw in.error("more data follows the " + count + " triangles that the header counts");
    }
    return faces;
  }

  private static MeshContent readText(Cursor in) {
    FaceList faces = new FaceList();
    Ints face = new Ints();
    do {
      in.expect("solid");
      faces.startGroups(List.of(in.restOfLine()));
      while (in.accept("facet")) {
        readFacet(in, faces, face);
      }
      if (in.accept("end")) {
        in.expect("solid");
      } else if (!in.accept("endsolid")) {
        throw in.unexpected("'facet' or 'endsolid'");
      }
      in.skipLine();
    } while (in.hasWord());
    return faces;
  }

  private static void readFacet(Cursor in, FaceList faces, Ints face) {
    if (in.accept("normal")) {
      for (int axis = 0; axis < 3 && in.hasWordOnLine(); axis++) {
        in.skipRestOfWord();
      }
    }
    in.expect("outer");
    in.expect("loop");
    face.clear();
    while (in.accept("vertex")) {
      face.add(faces.points().count());
      faces.points().add(in.number(), in.number(), in.number());
    }
    if (face.size() < 3) {
      throw in.unexpected("'vertex'");
    }
    in.expect("endloop");
    in.expect("endfacet");
    faces.addFace(face);
  }

  /** Writes text, since binary STL would round the coordinates to single precision. */
  @Override
  public void write(List<Mesh> bodies, OutputStream out) throws IOException {
    TextOutput text = new TextOutput(out);
    int number = 0;
    for (Mesh body : bodies) {
      text.line("solid body" + ++number);
      for (int triangle = 0; triangle < body.triangleCount(); triangle++) {
        text.point("facet normal ", body.normal(triangle));
        text.line(" outer loop");
        for (int corner = 0; corner < 3; corner++) {
          text.point("  vertex ", body.position(triangle, corner));
        }
        text.line(" endloop\nendfacet");
      }
      text.line("endsolid body" + number);
    }
    text.flush();
  }
}
