package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.MeshContent;

/** Reads the model data of one Abaqus file, by the Abaqus Keywords Reference Guide. */
final class AbaqusReader {
  /** The keywords that make, move or copy geometry. */
  private static final Set<String> UNREADABLE =
      Set.of(
          "NGEN",
          "NFILL",
          "NCOPY",
          "NMAP",
          "ELGEN",
          "ELCOPY",
          "IMPERFECTION",
          "IMPORT",
          "ADJUST",
          "RIGIDSURFACE",
          "SYMMETRICMODELGENERATION",
          "PARAMETERSHAPEVARIATION");

  /** In a type's name, the first number after the family counts the nodes. */
  private static final Pattern SOLID =
      Pattern.compile(
          "(?:(?:C|DC|DCC|AC|Q|QC|EC|FC|EMC|COH|GK)3D|F3D(?=[68])|SC|CSS)(\\d\\d?)[A-Z]*");

  /** Gmsh and meshio give surfaces in space the names of plane and axisymmetric elements. */
  private static final Pattern SHELL =
      Pattern.compile("(?:S|DS|STRI|(?:M|R|SFM|ASI)3D|CPS|CPEG?|[AD]C2D|CAX)(\\d)[A-Z]*5?[A-Z]*");

  private static final Pattern BEAM = Pattern.compile("(B[23]|T[23]D|PIPE|ELBOW|FRAME|RB[23]D).*");
  private static final Pattern LINK =
      Pattern.compile(
          "(CONN|SPRING|DASHPOT|MASS|ROTARYI|D?GAP|DCOUP|JOINT|HEATCAP|[AD]C1D|ITS).*|D");

  private final Cursor in;
  private final ElementContent content = new ElementContent();
  private final NodeTable nodes;
  private final AbaqusElements elements;

  /** Where each part's definition starts, by its name in capitals. */
  private final Map<String, AbaqusKeyword> parts = new LinkedHashMap<>();

  private int scope;
  private boolean inAssembly;
  private boolean instanced;
  private AffineMap instance = AffineMap.IDENTITY;
  private AffineMap system = AffineMap.IDENTITY;
  private boolean flat = true;
  private @Nullable AbaqusKeyword axisymmetric;

  AbaqusReader(ByteBuffer bytes) {
    in = new Cursor(bytes);
    nodes = new NodeTable(in, content.points);
    elements = new AbaqusElements(in, content, nodes);
  }

  MeshContent read() {
    readUntil("STEP");
    if (!instanced && !parts.isEmpty()) {
      content.note("it lacks an *ASSEMBLY, so its parts stay where they are defined");
      List.copyOf(parts.values()).forEach(part -> readInstance(part, part, AffineMap.IDENTITY));
    }
    if (axisymmetric != null && flat) {
      throw axisymmetric.unreadable("TYPE=" + axisymmetric.choice("TYPE"));
    }
    elements.finish();
    return content;
  }

  /** Only the model data may end with the file. The steps that follow it change no mesh. */
  private void readUntil(String end) {
    for (AbaqusKeyword keyword = AbaqusKeyword.next(in);
        keyword != null;
        keyword = AbaqusKeyword.next(in)) {
      if (keyword.name().equals(end)) {
        return;
      }
      readKeyword(keyword);
    }
    if (inAssembly || !end.equals("STEP")) {
      throw in.truncated();
    }
  }

  private void readKeyword(AbaqusKeyword keyword) {
    String name = keyword.name();
    if (keyword.needsFile()) {
      in.seek(keyword.start());
      throw Includes.notFound(in);
    }
    if (UNREADABLE.contains(name)) {
      throw keyword.unreadable("");
    }
    if (scope != 0 && (name.equals("PART") || name.equals("INSTANCE"))) {
      throw keyword.error("a part or an instance starts before the last one has ended");
    }
    switch (name) {
      case "NODE" -> readNodes(keyword);
      case "ELEMENT" -> readElements(keyword);
      case "SYSTEM" -> system = system(keyword);
      case "PART" -> skipPart(keyword);
      case "INSTANCE" -> startInstance(keyword);
      case "ASSEMBLY", "ENDASSEMBLY" -> inAssembly = name.equals("ASSEMBLY");
      case "SURFACE" -> {
        if (keyword.choice("TYPE").matches("SEGMENTS|CYLINDER|REVOLUTION")) {
          throw keyword.unreadable("TYPE=" + keyword.choice("TYPE"));
        }
        elements.defer(keyword, scope);
      }
      case "SHELLSECTION", "SHELLGENERALSECTION" -> {
        // Within half the thickness, the nodes still lie in the wall.
        if (Math.abs(Cursor.parse(keyword.get("OFFSET")).orElse(0)) > 0.5) {
          throw keyword.unreadable("OFFSET");
        }
        elements.defer(keyword, scope);
      }
      case "ELSET", "SOLIDSECTION" -> elements.defer(keyword, scope);
      default -> {}
    }
  }

  /** A part is read once for each of its instances. */
  private void skipPart(AbaqusKeyword part) {
    parts.put(part.choice("NAME"), part);
    for (AbaqusKeyword next = part; !next.name().equals("ENDPART"); ) {
      next = AbaqusKeyword.next(in);
      if (next == null) {
        throw in.truncated();
      }
    }
  }

  /** The first line translates, and the second then turns about an axis. */
  private void startInstance(AbaqusKeyword keyword) {
    AbaqusKeyword part = parts.get(keyword.choice("PART"));
    if (part == null) {
      throw keyword.has("PART")
          ? keyword.error("the instance's part is not defined")
          : keyword.unreadable("INSTANCE");
    }
    AffineMap placement = AffineMap.IDENTITY;
    for (double[] line : keyword.numbers()) {
      double degrees = line.length > 6 ? line[6] : 0;
      if (line.length <= 3) {
        placement = AffineMap.translation(point(line, 0)).after(placement);
      } else if (degrees != 0) {
        placement = AffineMap.rotation(point(line, 0), point(line, 3), degrees).after(placement);
      }
    }
    instanced = true;
    readInstance(keyword, part, checked(placement, keyword));
  }

  /** An instance may hold the mesh itself, and a part may stand for its only instance. */
  private void readInstance(AbaqusKeyword keyword, AbaqusKeyword part, AffineMap placement) {
    AffineMap outerSystem = system;
    scope = elements.newScope(keyword.get("NAME"));
    instance = placement;
    system = AffineMap.IDENTITY;
    in.seek(part.data());
    readUntil("ENDPART");
    if (keyword.name().equals("INSTANCE")) {
      system = AffineMap.IDENTITY;
      in.seek(keyword.data());
      readUntil("ENDINSTANCE");
    }
    scope = 0;
    instance = AffineMap.IDENTITY;
    system = outerSystem;
  }

  /** An origin, perhaps a point on the x axis, and perhaps one in the x-y plane. */
  private static AffineMap system(AbaqusKeyword keyword) {
    List<double[]> lines = keyword.numbers();
    if (lines.isEmpty()) {
      return AffineMap.IDENTITY;
    }
    Vec3 origin = point(lines.get(0), 0);
    if (lines.get(0).length <= 3) {
      return AffineMap.translation(origin);
    }
    Vec3 x = point(lines.get(0), 3).minus(origin);
    Vec3 z =
        lines.size() == 1 ? AffineMap.IDENTITY.z() : x.cross(point(lines.get(1), 0).minus(origin));
    return checked(AffineMap.frame(origin, z, x), keyword);
  }

  private static AffineMap checked(AffineMap placement, AbaqusKeyword keyword) {
    if (!(Math.abs(placement.determinant() - 1) < 1e-6)) {
      throw keyword.error("the points of *" + keyword.name() + " give no axis");
    }
    return placement;
  }

  private static Vec3 point(double[] line, int first) {
    double[] padded = Arrays.copyOf(line, first + 3);
    return new Vec3(padded[first], padded[first + 1], padded[first + 2]);
  }

  private void readNodes(AbaqusKeyword keyword) {
    String kind = keyword.choice("SYSTEM");
    if (!kind.matches("[RC]?")) {
      throw keyword.unreadable("SYSTEM=" + kind);
    }
    AffineMap placement = instance.after(system);
    keyword.forEachLine(
        fields -> {
          double[] numbers = new double[3];
          Arrays.setAll(numbers, i -> i + 1 < fields.size() ? in.number(fields.get(i + 1)) : 0);
          Vec3 given = point(numbers, 0);
          flat &= given.z() == 0;
          nodes.add(
              scope,
              in.integer(fields.get(0)),
              placement.apply(kind.equals("C") ? AffineMap.cylindrical(given) : given));
        });
  }

  private void readElements(AbaqusKeyword keyword) {
    String type = keyword.choice("TYPE");
    Matcher solid = SOLID.matcher(type);
    Matcher shell = SHELL.matcher(type);
    int count =
        solid.matches()
            ? Integer.parseInt(solid.group(1))
            : shell.matches() ? Integer.parseInt(shell.group(1)) : 0;
    CellShape shape = shape(solid.matches(), count);
    if (shape != null) {
      axisymmetric = type.startsWith("CAX") ? keyword : axisymmetric;
      elements.read(keyword, scope, shape, count);
    } else if (BEAM.matcher(type).matches()) {
      content.omit("beams");
    } else if (LINK.matcher(type).matches()) {
      content.omit(Cursor.quoted(type) + " elements");
    } else {
      throw keyword.unreadable("TYPE=" + type);
    }
  }

  private static @Nullable CellShape shape(boolean solid, int nodes) {
    return switch (nodes) {
      case 3 -> solid ? null : CellShape.TRIANGLE;
      case 4 -> solid ? CellShape.TETRAHEDRON : CellShape.QUADRANGLE;
      case 6 -> solid ? CellShape.PRISM : CellShape.TRIANGLE;
      case 8 -> solid ? CellShape.HEXAHEDRON : CellShape.QUADRANGLE;
      case 9 -> solid ? null : CellShape.QUADRANGLE;
      case 5, 13 -> solid ? CellShape.PYRAMID : null;
      case 10 -> CellShape.TETRAHEDRON;
      case 15 -> CellShape.PRISM;
      case 20, 27 -> CellShape.HEXAHEDRON;
      default -> null;
    };
  }
}
