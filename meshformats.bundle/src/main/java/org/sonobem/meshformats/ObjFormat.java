package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.IntList;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshFormat;

/** Wavefront OBJ: polygons, with objects and groups. Appearance is ignored. */
@Component(service = MeshFormat.class)
public final class ObjFormat extends BuiltInFormat {
  private static final Set<String> IGNORED =
      Set.of(
          ("vt vn vp s mg usemtl mtllib usemap maplib bevel c_interp d_interp lod shadow_obj"
                  + " trace_obj ctech stech cstype deg bmat step curv2 parm trim hole scrv sp"
                  + " end con vc cdc res csh")
              .split(" "));
  private static final Set<String> FREE_FORM = Set.of("surf", "bsp", "bzp", "cdp");

  public ObjFormat() {
    super("obj", "Wavefront OBJ", bytes -> new ObjReader(new Cursor(bytes)).all(), "obj");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    Cursor in = new Cursor(content);
    return in.hasWordAfter("#")
        && Stream.of("v", "vn", "vt", "o", "g", "mtllib").anyMatch(in::accept);
  }

  @Override
  void write(TextOutput text) {
    int number = 0;
    int first = 1;
    for (Mesh body : text.bodies) {
      text.line((number == 0 ? text.mark("# ", "\n") : "") + "o body" + ++number);
      text.points(body, "v ", "");
      text.triangles(body, "f ", first);
      first += body.vertexCount();
    }
  }

  private static final class ObjReader {
    private final Cursor in;
    private final FaceList faces = new FaceList();
    private final IntList face = new IntList();
    private List<String> object = List.of();
    private List<String> groups = List.of();
    private boolean grouped;
    private long highestVertex;

    ObjReader(Cursor in) {
      this.in = in;
    }

    MeshContent all() {
      while (in.hasWord()) {
        if (in.accept("v")) {
          faces.points.add(coordinate(), coordinate(), coordinate());
        } else if (in.accept("f") || in.accept("fo")) {
          readFace();
        } else if (in.peek() != '#' && in.peek() != '$') {
          readOther(in.word());
        }
        while (hasArgument()) {
          in.skipRestOfWord();
        }
        in.skipLine();
      }
      if (highestVertex > faces.points.count()) {
        throw in.error(
            "a face uses vertex "
                + highestVertex
                + ", but the file ends after vertex "
                + faces.points.count());
      }
      return faces;
    }

    private boolean hasArgument() {
      return in.hasWordOnLine() && in.peek() != '#';
    }

    private double coordinate() {
      if (!hasArgument()) {
        throw in.remaining() == 0 ? in.truncated() : in.error("a vertex needs three coordinates");
      }
      return in.number();
    }

    private void readFace() {
      face.clear();
      while (hasArgument()) {
        long given = in.integerBefore('/');
        in.skipRestOfWord();
        long vertex = given < 0 ? faces.points.count() + 1 + given : given;
        if (vertex < 1 || vertex > MeshLimits.VERTICES) {
          throw in.error("there is no vertex " + given + "; they count from 1");
        }
        highestVertex = Math.max(highestVertex, vertex);
        face.add((int) vertex - 1);
      }
      if (face.size() < 3) {
        throw in.remaining() == 0 ? in.truncated() : in.error("a face needs three vertices");
      }
      if (!grouped) {
        startGroups();
      }
      faces.addFace(face.toArray());
    }

    /** An object and the groups each hold until a statement of their own kind replaces them. */
    private void startGroups() {
      List<String> names = Stream.concat(object.stream(), groups.stream()).toList();
      faces.startGroups(names.isEmpty() ? List.of("default") : names);
      grouped = true;
    }

    private void readOther(String word) {
      String keyword = word.toLowerCase(Locale.ROOT);
      if (keyword.equals("o")) {
        object = List.of(in.restOfLine());
        startGroups();
      } else if (keyword.equals("g")) {
        groups = new ArrayList<>();
        while (hasArgument()) {
          groups.add(in.word());
        }
        startGroups();
      } else if (keyword.matches("p|l|curv")) {
        faces.omit(keyword.equals("p") ? ReadContent.POINTS : ReadContent.LINES);
      } else if (FREE_FORM.contains(keyword)) {
        throw in.error("free-form surfaces cannot be read, only polygons");
      } else if (keyword.equals("call")) {
        throw in.error("'call' takes in another file, and only a single file can be read");
      } else if (!IGNORED.contains(keyword)) {
        // It could be a damaged vertex, and skipping that would shift all that follow.
        throw in.error(Cursor.quoted(word) + " is not an OBJ statement that can be read");
      }
    }
  }
}
