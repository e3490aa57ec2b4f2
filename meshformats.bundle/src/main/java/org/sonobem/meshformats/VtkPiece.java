package org.sonobem.meshformats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.sonobem.api.InputException;

/** The arrays of one piece of a VTK data set, whichever kind of file held them. */
final class VtkPiece {
  /** The lists of cells, in the order in which cell data counts them. */
  static final List<String> LISTS = List.of("Cells", "Verts", "Lines", "Polys", "Strips");

  /** What common programs call the cell data that holds groups. The first that a file has wins. */
  private static final List<String> GROUP_ARRAYS =
      List.of(
          ("gmshphysical cellentityids material materialid materialids matid attribute meditref"
                  + " nastranref celltags group groupid region regionid body bodyid domain label"
                  + " labels marker markers tag tags zone zoneid part partid modelfaceid")
              .split(" ", -1));

  private static final String GHOSTS = "vtkGhostType";
  private static final int DUPLICATE_OR_HIDDEN = 1 | 32;
  private static final double[] NONE = {};

  private final Map<String, double[]> arrays = new HashMap<>();
  private int[] vertices = {};

  /** Whether cell data of this name is needed. */
  static boolean isNeeded(String name) {
    return name.equals(GHOSTS) || GROUP_ARRAYS.contains(plain(name));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("%..|[^a-z]", "");
  }

  static InputException unreadable(String kind) {
    return new InputException(
        "a VTK data set of the kind "
            + Cursor.quoted(kind)
            + " cannot be read. In ParaView, apply Merge Blocks or Extract Surface, and save a"
            + " .vtu or .vtp file.");
  }

  /** Keeps an array under the XML format's names for its element and for itself. */
  void put(String element, String name, double[] values) {
    String own = element.equals("CellData") ? plain(name) : name.toLowerCase(Locale.ROOT);
    arrays.put(element.equals("Points") ? element : element + " " + own, values);
  }

  /** Joins the pieces. Cells that meet need not share points, so equal points become one. */
  static ElementContent join(List<VtkPiece> pieces) {
    ElementContent content = new ElementContent();
    PairIndex inPlane = new PairIndex();
    PairIndex inSpace = new PairIndex();
    for (VtkPiece piece : pieces) {
      double[] xyz = piece.get("Points");
      piece.vertices = new int[xyz.length / 3];
      for (int i = 0; i < piece.vertices.length; i++) {
        long x = bits(xyz[3 * i]);
        long y = bits(xyz[3 * i + 1]);
        long z = bits(xyz[3 * i + 2]);
        inPlane.add(x, y);
        if (inSpace.add(inPlane.find(x, y), z)) {
          content.points.add(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
        }
        piece.vertices[i] = inSpace.find(inPlane.find(x, y), z);
      }
      piece.addCells(content);
    }
    return content;
  }

  private static long bits(double coordinate) {
    return Double.doubleToLongBits(coordinate + 0.0);
  }

  int cellCount() {
    return LISTS.stream().mapToInt(list -> get(list + " offsets").length).sum();
  }

  int pointCount() {
    return get("Points").length / 3;
  }

  private double[] get(String key) {
    return arrays.getOrDefault(key, NONE);
  }

  private void addCells(ElementContent content) {
    double[] tags =
        GROUP_ARRAYS.stream()
            .map(name -> get("CellData " + name))
            .filter(array -> array.length == cellCount())
            .filter(array -> DoubleStream.of(array).allMatch(value -> value == (int) value))
            .findFirst()
            .orElse(NONE);
    double[] ghosts = get("CellData " + plain(GHOSTS));
    double[] types = get("Cells types");
    if (types.length != get("Cells offsets").length) {
      throw MeshBytes.damaged("its cells and their types differ in number");
    }
    int cell = 0;
    for (String list : LISTS) {
      double[] nodes = get(list + " connectivity");
      double[] ends = get(list + " offsets");
      int polyhedraEnd = 0;
      for (int i = 0; i < ends.length; i++, cell++) {
        ReadingJob.step(cell);
        int type = list.equals("Cells") ? (int) types[i] : typeOf(list);
        List<Integer> groups = tags.length == 0 ? List.of() : List.of(group((int) tags[cell]));
        if (cell < ghosts.length && ((int) ghosts[cell] & DUPLICATE_OR_HIDDEN) != 0) {
          content.note("left out its ghost cells");
        } else if (type == 42) {
          sides(i, polyhedraEnd).forEach(side -> content.addSide(vertices(side), groups));
        } else {
          addCell(content, type, vertices(entry(nodes, ends, i)), groups);
        }
        if (type == 42 && i < get("Cells faceoffsets").length) {
          polyhedraEnd = (int) get("Cells faceoffsets")[i];
        }
      }
    }
  }

  /** Gmsh writes -1 for no group, and negates the group of a reversed surface. */
  private static int group(int tag) {
    return tag < -1 ? -tag : tag;
  }

  private static int typeOf(String list) {
    return list.equals("Polys") ? 7 : list.equals("Strips") ? 6 : list.equals("Lines") ? 4 : 2;
  }

  /**
   * The numbers are those of vtkCellType.h. At any order, a cell's nodes start with its corners.
   */
  private static void addCell(ElementContent content, int type, int[] nodes, List<Integer> groups) {
    switch (type) {
      case 0 -> {}
      case 1, 2 -> content.omit(ReadContent.POINTS);
      case 3, 4, 21, 35, 68, 75 -> content.omit(ReadContent.LINES);
      case 6 -> {
        for (int i = 2; i < nodes.length; i++) {
          content.addPolygon(CornerLists.ofStrip(nodes, i, i % 2 == 1), groups);
        }
      }
      case 7 -> content.addPolygon(nodes, groups);
      case 15, 16 -> addPrism(content, nodes, groups);
      default -> {
        CellShape shape = shapeOf(type);
        if (nodes.length < shape.corners) {
          throw MeshBytes.damaged(
              "a cell of type " + type + " has only " + nodes.length + " points");
        }
        // Pixels and voxels count their corners along the axes, not round their faces.
        int[] round = Arrays.copyOf(new int[] {0, 1, 3, 2, 4, 5, 7, 6}, shape.corners);
        content.add(
            shape,
            type == 8 || type == 11 ? CornerLists.pick(nodes, round) : nodes,
            nodes.length,
            groups);
      }
    }
  }

  /** Of a pentagon or a hexagon: the corners of one end, and then those of the other. */
  private static void addPrism(ElementContent content, int[] nodes, List<Integer> groups) {
    int n = nodes.length / 2;
    content.addSide(CornerLists.reversed(Arrays.copyOf(nodes, n)), groups);
    content.addSide(Arrays.copyOfRange(nodes, n, 2 * n), groups);
    for (int i = 0; i < n; i++) {
      content.addSide(CornerLists.pick(nodes, i, (i + 1) % n, n + (i + 1) % n, n + i), groups);
    }
  }

  private static CellShape shapeOf(int type) {
    return switch (type) {
      case 5, 22, 34, 69, 76 -> CellShape.TRIANGLE;
      case 8, 9, 23, 28, 30, 70, 77 -> CellShape.QUADRANGLE;
      case 10, 24, 71, 78 -> CellShape.TETRAHEDRON;
      case 11, 12, 25, 29, 33, 72, 79 -> CellShape.HEXAHEDRON;
      case 13, 26, 31, 32, 73, 80 -> CellShape.PRISM;
      case 14, 27, 37, 74, 81 -> CellShape.PYRAMID;
      default ->
          throw new InputException(
              "VTK cells of type " + type + " cannot be read. In ParaView, apply Extract Surface.");
    };
  }

  /** A polyhedron lists its faces by number since VTK 9.4, and before that one after another. */
  private List<double[]> sides(int cell, int start) {
    List<double[]> sides = new ArrayList<>();
    if (arrays.containsKey("Cells polyhedron_offsets")) {
      for (double face :
          entry(get("Cells polyhedron_to_faces"), get("Cells polyhedron_offsets"), cell)) {
        sides.add(entry(get("Cells face_connectivity"), get("Cells face_offsets"), (int) face));
      }
      return sides;
    }
    double[] stream =
        arrays.containsKey("Cells faces")
            ? range(get("Cells faces"), start, range(get("Cells faceoffsets"), cell, cell + 1.0)[0])
            : entry(get("Cells connectivity"), get("Cells offsets"), cell);
    for (int at = 1; at < stream.length; at += 1 + (int) stream[at]) {
      sides.add(range(stream, at + 1.0, at + 1 + stream[at]));
    }
    if (stream.length == 0 || stream[0] != sides.size()) {
      throw MeshBytes.damaged("a polyhedron does not list its faces");
    }
    return sides;
  }

  private int[] vertices(double[] nodes) {
    int[] found = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      if (!(nodes[i] >= 0 && nodes[i] < vertices.length)) {
        throw MeshBytes.damaged("a cell uses point " + (long) nodes[i] + " of " + vertices.length);
      }
      found[i] = vertices[(int) nodes[i]];
    }
    return found;
  }

  private static double[] entry(double[] values, double[] ends, int index) {
    double end = range(ends, index, index + 1.0)[0];
    return range(values, index == 0 ? 0 : ends[index - 1], end);
  }

  private static double[] range(double[] values, double from, double to) {
    if (!(from >= 0 && from <= to && to <= values.length)) {
      throw MeshBytes.damaged("the offsets of its cells do not fit their lists");
    }
    return Arrays.copyOfRange(values, (int) from, (int) to);
  }
}
