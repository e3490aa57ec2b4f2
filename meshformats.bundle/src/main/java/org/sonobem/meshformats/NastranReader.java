package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.MeshContent;

/** Makes a mesh of the cards of one Nastran file, which may come in any order. */
final class NastranReader {

  /** The field of the offset from the grid points, in the shells that have one. */
  private static final Map<String, Integer> OFFSETS =
      Map.of("CTRIA3", 6, "CTRIAR", 6, "CTRIA6", 9, "CQUAD4", 7, "CQUADR", 7, "CQUAD8", 15);

  /** Other surface and volume elements, and the cards that make, move or copy geometry. */
  private static final Pattern UNREADABLE =
      Pattern.compile(
          "C(TRI|TRA|TRM|TRB|TRP|TRS|QUA|QD|TET|PEN|PYR|HEX|IHEX|IFHEX|IFPEN|IFQ|WEDGE|PLST|CONE|AXI"
              + "|FLUID|TORD|TWIST|GEN|SUPER|ORD3).*|BEGIN.*|EGRID|GRID[BFG]|RING(AX|FL)"
              + "|SE(LOC|MPLN|BULK)|MD(LOC|MPLN|MOVE|MIR.|ROT.|TRAN|BULK)|INSTNCE|RELOC");

  private static final Pattern BEAMS = Pattern.compile("C(BAR|BEAM3?|BEND|ROD|ONROD|TUBE)");

  /** Springs, masses, links, and the faces that only lie on other elements. */
  private static final Pattern BODILESS =
      Pattern.compile(
          "C(ELAS|DAMP|MASS|ONM|BUSH|VISC|GAP|FAST|WELD|SEAM|JOINT|AERO|HBDY|AABSF|ACINF|INTC).*"
              + "|R(BE|BAR|ROD|SPLINE|TRPLT|JOINT|SSCON).*|PLOTEL.*|GENEL");

  /** The names of elements start with C, and so do these. */
  private static final Pattern NO_ELEMENT =
      Pattern.compile(
          "[^C].*|C(SET1?|Y(AX|JOIN|SUP|SYM)|LOAD|ONVM?|ONT.*|REEP|BARAO|[DM]?SMETH|S?SCHD)|");

  private static final Pattern PROPERTY =
      Pattern.compile("P(L?SOLID|SHELL|COMP.*|SHEAR|LPLANE|ACABS|ACBAR)");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final Pattern BARE_EXPONENT = Pattern.compile("(?<=[\\d.])(?=[+-])");
  private static final int DEFAULT_SYSTEM = -1;

  /** A coordinate system of the kind R, C or S: rectangular, cylindrical or spherical. */
  private record CoordinateSystem(char kind, AffineMap axes) {
    Vec3 toBasic(Vec3 given) {
      if (kind == 'S') {
        Vec3 meridian = AffineMap.cylindrical(given);
        return axes.apply(AffineMap.cylindrical(new Vec3(meridian.y(), given.z(), meridian.x())));
      }
      return axes.apply(kind == 'C' ? AffineMap.cylindrical(given) : given);
    }
  }

  private final Cursor in;
  private final ElementContent content = new ElementContent();

  /** The grid points as they are given, each in its own system. */
  private final VertexList given = new VertexList();

  private final NodeTable grids;
  private final IntList gridSystems = new IntList();
  private int defaultSystem;

  private final Map<Integer, NastranCards.Card> definitions = new HashMap<>();
  private final Map<Integer, CoordinateSystem> systems =
      new HashMap<>(Map.of(0, new CoordinateSystem('R', AffineMap.IDENTITY)));

  /**
   * For each element: its grid points, its place in the file, property, count of nodes and number.
   */
  private final CornerLists elements = new CornerLists();

  private final List<CellShape> shapes = new ArrayList<>();
  private final Map<Integer, String> materials = new HashMap<>();
  private final Set<Integer> properties = new HashSet<>();
  private final NastranGroups groups = new NastranGroups(content);
  private final NastranUnits units;
  private int highestProperty;
  private String previous = "";

  NastranReader(ByteBuffer bytes) {
    in = new Cursor(bytes);
    grids = new NodeTable(in, given);
    units = new NastranUnits(in);
  }

  MeshContent read() {
    if (!new NastranCards(in, this::readCard, groups, units).read()) {
      content.noteMissingEnd("ENDDATA");
    }
    units.unit().ifPresent(content::stateUnit);
    properties.forEach(property -> highestProperty = Math.max(highestProperty, property));
    for (int grid = 0; grid < given.count(); grid++) {
      content.points.add(basic(grid, 0));
    }
    for (int i = 0; i < elements.size(); i++) {
      int[] element = elements.get(i);
      int count = shapes.get(i).corners;
      in.seek(element[count]);
      int[] corners = new int[count];
      Arrays.setAll(corners, corner -> grids.find(0, element[corner]));
      int number = element[count + 3];
      // A blank property has the element's number. Many files leave all blank, and define none.
      int property =
          element[count + 1] == 0 && properties.contains(number) ? number : element[count + 1];
      content.add(
          shapes.get(i),
          corners,
          element[count + 2],
          groups.of(number, property, element[count], highestProperty),
          materials.getOrDefault(property, "property " + property));
    }
    return content;
  }

  private void readCard(NastranCards.Card card) {
    String name = card.name.startsWith("=") ? previous : card.name;
    if (previous.equals("GRID")
        && !name.isEmpty()
        && name.charAt(0) <= '9'
        && Cursor.parse(real(name)).isPresent()) {
      throw in.error(
          "a GRID seems to go on here", "End its line with a comma, or start this one with one");
    }
    previous = name;
    CellShape shape = shapeOf(name);
    if ((shape != null || name.equals("GRID") || name.startsWith("CORD")) && isReplica(card)) {
      throw unreadable("replication with = and *");
    }
    switch (card.name) {
      case "GRID" -> readGrid(card);
      case "GRDSET" -> defaultSystem = in.integer(card.field(1));
      case "CORD2R", "CORD2C", "CORD2S" -> definitions.put(in.integer(card.field(0)), card);
      case "CORD1R", "CORD1C", "CORD1S" -> {
        definitions.put(in.integer(card.field(0)), card);
        definitions.put(in.integer(card.field(4)), card);
      }
      case "PSOLID", "PLSOLID" -> materials.put(in.integer(card.field(0)), card.field(1));
      default -> {
        if (shape != null) {
          readElement(card, shape);
        } else {
          units.read(card);
          passOver(card, name);
        }
      }
    }
    if (PROPERTY.matcher(name).matches()) {
      properties.add(number(card));
    }
  }

  private static @Nullable CellShape shapeOf(String card) {
    return switch (card) {
      case "CTRIA3", "CTRIAR", "CTRIA6" -> CellShape.TRIANGLE;
      case "CQUAD4", "CQUADR", "CQUAD8", "CQUAD9", "CQUAD", "CSHEAR" -> CellShape.QUADRANGLE;
      case "CTETRA" -> CellShape.TETRAHEDRON;
      case "CPYRAM", "CPYRA" -> CellShape.PYRAMID;
      case "CPENTA" -> CellShape.PRISM;
      case "CHEXA", "CHACAB", "CHACBR" -> CellShape.HEXAHEDRON;
      default -> null;
    };
  }

  /** Refuses a card that would change the shape, and tells of the other elements. */
  private void passOver(NastranCards.Card card, String name) {
    if (name.startsWith("INCLUDE")) {
      throw Includes.notFound(in);
    } else if (UNREADABLE.matcher(name).matches()) {
      throw unreadable("the card " + Cursor.quoted(name));
    } else if (name.startsWith("GRID") || name.startsWith("CORD")) {
      throw in.error("the fields of " + Cursor.quoted(name) + " are out of their columns");
    } else if (BEAMS.matcher(name).matches()) {
      content.omit("beams");
    } else if (BODILESS.matcher(name).matches()) {
      content.omit(Cursor.quoted(name) + " elements");
    } else if (!NO_ELEMENT.matcher(name).matches()) {
      // After its own number and its property's, an element with a surface has three grid points.
      if (IntStream.range(2, 5).allMatch(i -> NUMBER.matcher(card.field(i)).matches())) {
        throw unreadable("the card " + Cursor.quoted(name));
      }
      content.omit(Cursor.quoted(name) + " cards");
    }
  }

  /** That of an element or a property, or 0 where it has a label. */
  private int number(NastranCards.Card card) {
    return NUMBER.matcher(card.field(0)).matches() ? in.integer(card.field(0)) : 0;
  }

  private static boolean isReplica(NastranCards.Card card) {
    return card.name.startsWith("=")
        || card.fields.stream().anyMatch(field -> field.startsWith("=") || field.startsWith("*"));
  }

  private void readGrid(NastranCards.Card card) {
    if (card.fields.size() < 5) {
      throw in.error("a GRID* lacks its second line");
    }
    int system = card.field(1).isEmpty() ? DEFAULT_SYSTEM : in.integer(card.field(1));
    int number = in.integer(card.field(0));
    grids.add(0, number, point(card, 2));
    if (gridSystems.size() < given.count()) {
      gridSystems.add(system);
    } else if (gridSystems.get(grids.find(0, number)) != system) {
      throw in.error("node " + number + " is defined twice, in different systems");
    }
  }

  private void readElement(NastranCards.Card card, CellShape shape) {
    Integer offset = OFFSETS.get(card.name);
    if (offset != null
        && !card.field(offset).isEmpty()
        && Cursor.parse(real(card.field(offset))).orElse(1) != 0) {
      throw in.error(
          "the offset ZOFFS of a " + card.name + " cannot be applied",
          "Leave it blank to take the surface through the grid points");
    }
    int count = shape.corners;
    int[] element = new int[count + 4];
    for (int i = 0; i < count; i++) {
      element[i] = in.integer(card.field(2 + i));
      if (element[i] <= 0) {
        throw in.error("a " + card.name + " lacks one of its " + count + " corners");
      }
    }
    boolean mayHaveMore = shape.dimension == 3 || card.name.matches("CTRIA6|CQUAD[89]?");
    element[count] = card.position;
    element[count + 1] = in.integer(card.field(1));
    element[count + 2] = mayHaveMore && !card.field(2 + count).isEmpty() ? count + 1 : count;
    element[count + 3] = number(card);
    highestProperty = Math.max(highestProperty, element[count + 1]);
    MeshLimits.require(elements.size() + 1L, MeshLimits.CELLS, "elements");
    elements.add(element);
    shapes.add(shape);
  }

  private Vec3 basic(int grid, int depth) {
    int system = gridSystems.get(grid);
    return system(system == DEFAULT_SYSTEM ? defaultSystem : system, depth)
        .toBasic(given.get(grid));
  }

  /** Three points make a system: its origin, one on its z axis, and one in its x-z plane. */
  private CoordinateSystem system(int id, int depth) {
    CoordinateSystem known = systems.get(id);
    if (known != null) {
      return known;
    }
    NastranCards.Card card = definitions.get(id);
    if (card == null || depth > MeshLimits.NESTING) {
      throw MeshBytes.damaged("coordinate system " + id + " is not defined, or rests on itself");
    }
    Vec3[] points = new Vec3[3];
    for (int i = 0; i < 3; i++) {
      in.seek(card.position);
      if (card.name.startsWith("CORD2")) {
        Vec3 point = point(card, 2 + 3 * i);
        points[i] = system(in.integer(card.field(1)), depth + 1).toBasic(point);
      } else {
        int first = in.integer(card.field(0)) == id ? 1 : 5;
        points[i] = basic(grids.find(0, in.integer(card.field(first + i))), depth + 1);
      }
    }
    AffineMap axes =
        AffineMap.frame(points[0], points[1].minus(points[0]), points[2].minus(points[0]));
    if (!(axes.determinant() > 0.5) || (card.name.startsWith("CORD2") && card.fields.size() < 11)) {
      in.seek(card.position);
      throw in.error("coordinate system " + id + " lacks three points that span a plane");
    }
    CoordinateSystem system = new CoordinateSystem(card.name.charAt(5), axes);
    systems.put(id, system);
    return system;
  }

  private Vec3 point(NastranCards.Card card, int first) {
    IntToDoubleFunction number = i -> in.number(real(card.field(first + i)));
    return new Vec3(number.applyAsDouble(0), number.applyAsDouble(1), number.applyAsDouble(2));
  }

  /** An exponent needs no letter, as in 1.5-3. */
  private static String real(String field) {
    return field.lastIndexOf('-') > 0 || field.lastIndexOf('+') > 0
        ? BARE_EXPONENT.matcher(field).replaceFirst("E")
        : field;
  }

  private InputException unreadable(String what) {
    return in.error(
        what + " cannot be applied",
        "Export one flat file of GRID points with CTRIA3, CQUAD4 or solid elements");
  }
}
