package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.IntList;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshFormat;

/** STL, as text or binary. Stored normals are ignored: exporters often leave them zero or stale. */
@Component(service = MeshFormat.class)
public final class StlFormat extends BuiltInFormat {
  private static final int HEADER = 80;
  private static final int FIRST_FACET = HEADER + 4;
  private static final int FACET = 50;

  /** What follows "endsolid" where the next solid starts on the same line. */
  private static final Pattern NEXT_SOLID = Pattern.compile("(?i).*\\bsolid\\b(.*)");

  public StlFormat() {
    super("stl", "STL, text and binary", StlFormat::readEither, "stl");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    return isWholeBinary(content) || Cursor.startsWith(content, "solid");
  }

  /**
   * Whether the length agrees with the count, or with those of several solids in a row, as Gmsh
   * writes them. A binary header may say anything, even "solid".
   */
  static boolean isWholeBinary(ByteBuffer content) {
    ByteBuffer bytes = content.slice().order(ByteOrder.LITTLE_ENDIAN);
    long end = 0;
    while (end + FIRST_FACET < bytes.limit()) {
      long count = Integer.toUnsignedLong(bytes.getInt((int) end + HEADER));
      if (count == 0) {
        return false;
      }
      end += FIRST_FACET + FACET * count;
    }
    return end > 0 && end == bytes.limit();
  }

  private static MeshContent readEither(ByteBuffer content) {
    if (isWholeBinary(content)) {
      return readBinary(new Cursor(content), true);
    }
    return isText(content) ? readText(new Cursor(content)) : readBinary(new Cursor(content), false);
  }

  /**
   * The top byte of any count within the limit is a control code, which text has only where a name
   * is padded with zeros.
   */
  private static boolean isText(ByteBuffer content) {
    ByteBuffer bytes = content.slice();
    Cursor secondLine = new Cursor(content);
    secondLine.skipLine();
    return secondLine.isAt("facet", "normal")
        || IntStream.range(0, Math.min(bytes.limit(), FIRST_FACET + FACET))
            .noneMatch(i -> bytes.get(i) >= 0 && bytes.get(i) < '\t');
  }

  private static MeshContent readBinary(Cursor in, boolean whole) {
    in.useBinary(ByteOrder.LITTLE_ENDIAN);
    FaceList faces = new FaceList();
    do {
      readBinarySolid(in, faces);
    } while (whole && in.remaining() > 0);
    if (in.remaining() >= FACET && in.hasWord()) {
      throw in.error("more data follows the triangles that the header counts");
    }
    return faces;
  }

  private static void readBinarySolid(Cursor in, FaceList faces) {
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
    VertexList points = faces.points;
    for (long facet = 0; facet < count; facet++) {
      in.skip(3L * Float.BYTES);
      int first = points.count();
      for (int corner = 0; corner < 3; corner++) {
        points.add(in.finite(in.float32()), in.finite(in.float32()), in.finite(in.float32()));
      }
      in.skip(2);
      faces.addFace(new int[] {first, first + 1, first + 2});
    }
  }

  private static MeshContent readText(Cursor in) {
    FaceList faces = new FaceList();
    IntList face = new IntList();
    in.expect("solid");
    String name = readName(in);
    while (true) {
      faces.startGroups(List.of(name.replaceFirst("^(body\\d+) SPACE=\\w+$", "$1")));
      while (in.accept("facet")) {
        readFacet(in, faces, face);
      }
      if (!acceptEnd(in, "solid")) {
        throw in.unexpected("'facet' or 'endsolid'");
      }
      Matcher next = NEXT_SOLID.matcher(readName(in));
      if (in.isAt("facet") && next.matches()) {
        name = next.group(1).strip();
      } else if (in.hasWord()) {
        in.expect("solid");
        name = readName(in);
      } else {
        return faces;
      }
    }
  }

  /** Up to the end of the line, or to a facet: a line end is only blank space in this format. */
  private static String readName(Cursor in) {
    StringJoiner name = new StringJoiner(" ");
    while (in.hasWordOnLine() && !in.isAt("facet", "normal")) {
      name.add(in.word());
    }
    return name.toString();
  }

  private static void readFacet(Cursor in, FaceList faces, IntList face) {
    if (in.accept("normal")) {
      for (int axis = 0; axis < 3 && !in.isAt("outer") && !in.isAt("outerloop"); axis++) {
        in.skipWord();
      }
    }
    if (!in.accept("outerloop")) {
      in.expect("outer");
      in.expect("loop");
    }
    face.clear();
    while (in.accept("vertex")) {
      face.add(faces.points.count());
      faces.points.add(in.number(), in.number(), in.number());
    }
    if (face.size() < 3) {
      throw in.unexpected("'vertex'");
    }
    for (String part : List.of("loop", "facet")) {
      if (!acceptEnd(in, part)) {
        throw in.unexpected("'end" + part + "'");
      }
    }
    faces.addFace(face.toArray());
  }

  /** Some exporters write two words. */
  private static boolean acceptEnd(Cursor in, String part) {
    return in.accept("end") ? in.accept(part) : in.accept("end" + part);
  }

  /** Writes text, since binary STL would round the coordinates to single precision. */
  @Override
  void write(TextOutput text) {
    int number = 0;
    for (Mesh body : text.bodies) {
      text.line("solid body" + ++number + text.mark(" ", ""));
      for (int triangle = 0; triangle < body.triangleCount(); triangle++) {
        text.line("facet normal " + TextOutput.point(body.normal(triangle)));
        text.line(" outer loop");
        for (int corner = 0; corner < 3; corner++) {
          text.line("  vertex " + TextOutput.point(body.position(triangle, corner)));
        }
        text.line(" endloop\nendfacet");
      }
      text.line("endsolid body" + number);
    }
  }
}
