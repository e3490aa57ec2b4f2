package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.mesh.MeshContent;

/** Reads one Medit file. The keywords and their codes are those of libMeshb 7. */
final class MeditReader {
  private record ElementKind(String keyword, int code, CellShape shape, int nodes) {}

  private record Section(String keyword, int start) {}

  private static final List<ElementKind> KINDS =
      Stream.of(
              kinds("trianglesp", CellShape.TRIANGLE, 6, 3, 24, 6, 90, 10, 91, 15),
              kinds("quadrilateralsq", CellShape.QUADRANGLE, 7, 4, 27, 9, 88, 16, 89, 25),
              kinds("tetrahedrap", CellShape.TETRAHEDRON, 8, 4, 30, 10, 96, 20, 97, 35),
              kinds("prismsp", CellShape.PRISM, 9, 6, 86, 18, 102, 40, 103, 75),
              kinds("pentahedrap", CellShape.PRISM, 9, 6),
              kinds("pyramidsp", CellShape.PYRAMID, 49, 5, 87, 14, 100, 30, 101, 55),
              kinds("hexahedraq", CellShape.HEXAHEDRON, 10, 8, 33, 27, 98, 64, 99, 125))
          .flatMap(List::stream)
          .toList();

  private static final Pattern UNREADABLE =
      Pattern.compile(
          ".*(polygon|polyhedr).*|(?!edges).*ordering|include.*"
              + "|(?!.*(geomet|reference|gid))(tri|quad|tet|hex|pris|pent|pyr|wedge).*");

  private static final int MOST_WORDS = 128;

  private final Cursor in;
  private final ElementContent content = new ElementContent();
  private boolean binary;
  private int version;

  /** 0 until the file gives it; 3 is meant if it never does. */
  private int dimension;

  /** The sections that came before what they need, with the vertices first. */
  private final Deque<Section> early = new ArrayDeque<>();

  MeditReader(ByteBuffer bytes) {
    in = new Cursor(bytes);
    in.useComments();
  }

  /** For each order from 1 up, a code and a count of nodes. The first order has no suffix. */
  private static List<ElementKind> kinds(String stem, CellShape shape, int... orders) {
    return IntStream.range(0, orders.length / 2)
        .mapToObj(
            i -> {
              String keyword = i == 0 ? stem.substring(0, stem.length() - 1) : stem + (i + 1);
              return new ElementKind(keyword, orders[2 * i], shape, orders[2 * i + 1]);
            })
        .toList();
  }

  MeshContent readText() {
    in.hasWordAfter("#");
    in.expect("MeshVersionFormatted");
    integer();
    boolean skipping = false;
    while (in.hasWordAfter("#")) {
      if (Character.isLetter(in.peek())) {
        String keyword = in.word().toLowerCase(Locale.ROOT);
        if (keyword.equals("end")) {
          return finished();
        }
        skipping = !readSection(keyword);
      } else if (skipping) {
        in.skipWord();
      } else {
        throw tooLong();
      }
    }
    content.noteMissingEnd("End");
    return finished();
  }

  MeshContent readBinary() {
    binary = true;
    in.useBinary(in.peek() == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int mark = in.int32();
    version = in.int32();
    if (mark != 1 || version < 1 || version > 4) {
      throw in.error("it does not start as a binary Medit file of version 1 to 4 does");
    }
    for (String keyword = keyword(in.int32());
        !keyword.equals("end");
        keyword = keyword(in.int32())) {
      long next = version < 3 ? in.int32() : in.int64();
      // Some writers get the next position wrong, so it serves only to skip a section.
      if (!readSection(keyword)) {
        in.skip(next - in.position());
      }
    }
    return finished();
  }

  private MeshContent finished() {
    for (Section section : early) {
      in.seek(section.start());
      kind(section.keyword()).ifPresentOrElse(this::readElements, this::readVertices);
      if (!binary && in.hasWordAfter("#") && !Character.isLetter(in.peek())) {
        throw tooLong();
      }
    }
    return content;
  }

  private InputException tooLong() {
    return in.error("more data follows than the section counts");
  }

  private static String keyword(int code) {
    return switch (code) {
      case 3 -> "dimension";
      case 4 -> "vertices";
      case 5, 25, 92, 93 -> "edges";
      case 46 -> "polyhedra";
      case 47 -> "polygons";
      case 54 -> "end";
      default ->
          (code >= 129 && code <= 140) || (code >= 143 && code <= 154)
              ? "ordering"
              : KINDS.stream()
                  .filter(kind -> kind.code() == code)
                  .map(ElementKind::keyword)
                  .findFirst()
                  .orElse("");
    };
  }

  /** Says whether it has read the section to its end. */
  private boolean readSection(String keyword) {
    Optional<ElementKind> kind = kind(keyword);
    if (kind.isPresent()) {
      if (content.points.count() > 0) {
        readElements(kind.get());
        return true;
      }
      early.addLast(new Section(keyword, in.position()));
    } else if (keyword.equals("vertices")) {
      if (dimension > 0) {
        readVertices();
        return true;
      }
      early.addFirst(new Section(keyword, in.position()));
    } else if (keyword.equals("dimension")) {
      dimension = binary ? in.int32() : (int) integer();
      if (dimension != 2 && dimension != 3) {
        throw in.error("the dimension is neither 2 nor 3");
      }
      return true;
    } else if (keyword.matches("edges(p\\d)?") && integer() > 0) {
      content.omit(ReadContent.LINES);
    } else if (UNREADABLE.matcher(keyword).matches()) {
      throw in.error(
          "the section " + Cursor.quoted(keyword) + " cannot be read",
          "Export first-order triangles or tetrahedra, in a single file");
    }
    return false;
  }

  private static Optional<ElementKind> kind(String keyword) {
    return KINDS.stream().filter(kind -> kind.keyword().equals(keyword)).findAny();
  }

  private void readVertices() {
    for (int left = in.count(integer(), MeshLimits.VERTICES, "vertices"); left > 0; left--) {
      content.points.add(real(), real(), dimension == 2 ? 0 : real());
      integer();
    }
  }

  private void readElements(ElementKind kind) {
    int count = in.count(integer(), MeshLimits.CELLS, "elements");
    int[] nodes = new int[binary || count == 0 ? kind.nodes() : nodesOnLine(kind.nodes())];
    for (int left = count; left > 0; left--) {
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] = in.index(integer(), 1, content.points.count());
      }
      int reference = (int) integer();
      content.add(kind.shape(), nodes, nodes.length, List.of(reference));
    }
  }

  /** Gmsh lists all nodes of a higher-order element under the keyword of the first order. */
  private int nodesOnLine(int expected) {
    in.hasWordAfter("#");
    int start = in.position();
    int words = 0;
    for (; words < MOST_WORDS && in.hasWordOnLine() && in.peek() != '#'; words++) {
      in.skipWord();
    }
    in.seek(start);
    boolean several = words == MOST_WORDS || (words % (expected + 1) == 0 && words != 10);
    return words > expected && !several ? words - 1 : expected;
  }

  private long integer() {
    return binary ? (version < 4 ? in.int32() : in.int64()) : in.integer();
  }

  private double real() {
    return binary ? in.finite(version == 1 ? in.float32() : in.float64()) : in.number();
  }
}
