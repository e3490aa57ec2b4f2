package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.model.LengthUnit;

/** Reads the build of one 3MF file, by the Core Specification and its Production Extension. */
final class ThreeMfReader {
  /** The extensions that are applied, or that leave the surface as it is. */
  private static final Pattern KNOWN_EXTENSION =
      Pattern.compile(
          ".*/3dmanufacturing/(core|production(/alternatives)?|material|trianglesets)/\\d.*");

  private static final Set<String> UNREADABLE_SHAPES =
      Set.of("beamlattice", "booleanshape", "displacementmesh", "levelset", "mirrormesh");

  /** How slicers mark, beside the model, the meshes that are no part of the body. */
  private static final List<String> SLICER_VOLUMES =
      List.of(
          "negativevolume",
          "parametermodifier",
          "supportblocker",
          "supportenforcer",
          "negative_part",
          "modifier_part",
          "support_blocker",
          "support_enforcer");

  /** An item of the build, or a component. */
  private record ObjectUse(String path, int id, AffineMap placement) {}

  private record TriangleRange(int group, int first, int last) {}

  private static final class ModelObject {
    final VertexList points = new VertexList();
    final IntList corners = new IntList();
    final List<ObjectUse> components = new ArrayList<>();
    final List<TriangleRange> sets = new ArrayList<>();
    int group;
    boolean support;
    String unreadable = "";

    /** Whether its own shape is coarsened or disguised, and the true one if the file has it. */
    boolean standIn;

    @Nullable ObjectUse original;

    /** The vertices, triangles and components that one use of it makes; -1 until counted. */
    long size = -1;
  }

  private final ZipParts zip;
  private final ElementContent content = new ElementContent();
  private final Map<String, Map<Integer, ModelObject>> models = new HashMap<>();
  private final List<ObjectUse> build = new ArrayList<>();
  private @Nullable LengthUnit unit;
  private int triangleSet;

  ThreeMfReader(ZipParts zip) {
    this.zip = zip;
  }

  MeshContent read() {
    zip.names().stream()
        .filter(name -> name.endsWith(".config"))
        .forEach(this::checkSlicerSettings);
    readModel(rootPath());
    ModelObject all = new ModelObject();
    all.components.addAll(build);
    size(all, 0);
    build.forEach(item -> place(item, AffineMap.IDENTITY, List.of()));
    content.stateUnit(FileUnit.of(Objects.requireNonNull(unit)));
    return content;
  }

  private void checkSlicerSettings(String name) {
    ByteBuffer settings = zip.read(name);
    for (String volume : SLICER_VOLUMES) {
      if (new Cursor(settings).find("=\"" + volume + "\"")) {
        throw unreadable("a slicer's " + volume);
      }
    }
  }

  private String rootPath() {
    XmlCursor xml = new XmlCursor(MeshBytes.stream(zip.read("/_rels/.rels")));
    while (xml.next()) {
      if (xml.attribute("Type", "").endsWith("/3dmodel")) {
        return absolute(xml.attribute("Target"));
      }
    }
    throw MeshBytes.damaged("the archive names no 3D model");
  }

  private static String absolute(String path) {
    return path.startsWith("/") ? path : "/" + path;
  }

  private void readModel(String path) {
    boolean root = models.isEmpty();
    Map<Integer, ModelObject> objects = new HashMap<>();
    models.put(path, objects);
    XmlCursor xml = new XmlCursor(MeshBytes.stream(zip.read(path)));
    readHead(xml);
    ModelObject object = new ModelObject();
    while (xml.next()) {
      switch (xml.parent() + " " + xml.name()) {
        case "vertices vertex" ->
            object.points.add(
                xml.number(xml.attribute("x")),
                xml.number(xml.attribute("y")),
                xml.number(xml.attribute("z")));
        case "triangles triangle" -> {
          for (String corner : List.of("v1", "v2", "v3")) {
            object.corners.add(index(xml, corner, object.points.count()));
          }
        }
        case "resources object" -> {
          object = startObject(xml);
          if (objects.put(xml.count("id"), object) != null) {
            throw xml.error("object " + xml.count("id") + " is defined twice");
          }
        }
        case "components component" -> object.components.add(use(xml, path));
        case "alternatives alternative" -> {
          if (!isStandIn(xml)) {
            object.original = use(xml, path);
          }
        }
        case "build item" -> {
          if (root) {
            build.add(use(xml, path));
          }
        }
        case "trianglesets triangleset" ->
            triangleSet = content.newGroup(xml.attribute("name", ""));
        case "triangleset ref" -> object.sets.add(range(xml, "index", "index", object));
        case "triangleset refrange" ->
            object.sets.add(range(xml, "startindex", "endindex", object));
        default -> {
          if (UNREADABLE_SHAPES.contains(xml.name())) {
            object.unreadable = xml.name();
            xml.text();
          }
        }
      }
    }
    objects.replaceAll((id, own) -> inFull(own));
  }

  private static boolean isStandIn(XmlCursor xml) {
    return !xml.attribute("modelresolution", "fullres").equals("fullres");
  }

  /** A stand-in gives its place and its name to its alternative of full resolution. */
  private static ModelObject inFull(ModelObject object) {
    if (!object.standIn) {
      return object;
    }
    ModelObject full = new ModelObject();
    full.group = object.group;
    full.support = object.support;
    if (object.original == null) {
      full.unreadable = "lowres or obfuscated stand-in without its original";
    } else {
      full.components.add(object.original);
    }
    return full;
  }

  private void readHead(XmlCursor xml) {
    if (!xml.next() || !xml.name().equals("model")) {
      throw xml.error("it lacks <model>");
    }
    LengthUnit own = LengthUnit.named(xml.attribute("unit", "millimeter").replaceAll("\\W", "?"));
    if (unit != null && own != unit) {
      throw unreadable("models in different units");
    }
    unit = own;
    for (String prefix : xml.attribute("requiredextensions", "").split("\\s+", -1)) {
      if (!prefix.isEmpty() && !KNOWN_EXTENSION.matcher(xml.namespace(prefix)).matches()) {
        throw unreadable(
            "the extension "
                + Cursor.quoted(xml.namespace(prefix).replaceFirst(".*3dmanufacturing/", "")));
      } else if (!prefix.isEmpty() && xml.namespace(prefix).contains("/material/")) {
        content.omit("colours and materials");
      }
    }
  }

  private ModelObject startObject(XmlCursor xml) {
    ModelObject object = new ModelObject();
    object.group = content.newGroup(xml.attribute("name", ""));
    object.standIn = isStandIn(xml);
    object.support = xml.attribute("type", "").endsWith("support");
    if (xml.attribute("meshresolution", "").equals("lowres")) {
      object.unreadable = "slicestack";
    }
    return object;
  }

  private TriangleRange range(XmlCursor xml, String first, String last, ModelObject object) {
    int count = object.corners.size() / 3;
    return new TriangleRange(triangleSet, index(xml, first, count), index(xml, last, count));
  }

  private static int index(XmlCursor xml, String attribute, int count) {
    int index = xml.count(attribute);
    if (index < 0 || index >= count) {
      throw xml.error(attribute + " is " + index + ", and must be under " + count);
    }
    return index;
  }

  private static ObjectUse use(XmlCursor xml, String path) {
    String[] words = xml.attribute("transform", "1 0 0 0 1 0 0 0 1 0 0 0").split("\\s+", -1);
    if (words.length != 12) {
      throw xml.error("a transform needs twelve numbers");
    }
    double[] m = Arrays.stream(words).mapToDouble(xml::number).toArray();
    IntFunction<Vec3> row = i -> new Vec3(m[3 * i], m[3 * i + 1], m[3 * i + 2]);
    return new ObjectUse(
        absolute(xml.attribute("path", path)),
        xml.count("objectid"),
        new AffineMap(row.apply(0), row.apply(1), row.apply(2), row.apply(3)));
  }

  private ModelObject find(ObjectUse use) {
    if (!models.containsKey(use.path())) {
      readModel(use.path());
    }
    ModelObject object = models.getOrDefault(use.path(), Map.of()).get(use.id());
    if (object == null) {
      throw MeshBytes.damaged("object " + use.id() + " is used, and the file does not define it");
    }
    return object;
  }

  /** Counts before anything is placed, since components of components multiply. */
  private long size(ModelObject object, int depth) {
    MeshLimits.require(depth, MeshLimits.NESTING, "components within each other");
    if (object.size < 0) {
      long size = 1L + Math.max(object.points.count() / 3, object.corners.size() / 3);
      for (ObjectUse component : object.components) {
        size += size(find(component), depth + 1);
        MeshLimits.require(size, MeshLimits.TRIANGLES, "triangles and components");
      }
      object.size = size;
    }
    return object.size;
  }

  private void place(ObjectUse use, AffineMap outer, List<Integer> within) {
    ReadingJob.checkCancelled();
    MeshLimits.require(within.size(), MeshLimits.NESTING, "components within each other");
    ModelObject object = find(use);
    if (object.support) {
      content.note("left out the supports for printing");
      return;
    }
    if (!object.unreadable.isEmpty()) {
      throw unreadable("a " + object.unreadable);
    }
    AffineMap placement = outer.after(use.placement());
    List<Integer> own = Stream.concat(within.stream(), Stream.of(object.group)).toList();
    int first = content.points.count();
    for (int vertex = 0; vertex < object.points.count(); vertex++) {
      content.points.add(placement.apply(object.points.get(vertex)));
    }
    Memberships groupsOf = new Memberships(object.corners.size() / 3, own);
    for (TriangleRange range : object.sets) {
      ReadingJob.checkCancelled();
      IntStream.rangeClosed(range.first(), range.last())
          .forEach(t -> groupsOf.add(t, range.group()));
    }
    boolean mirrored = placement.determinant() < 0;
    for (int at = 0; at < object.corners.size(); at += 3) {
      int[] corners = object.corners.range(at, at + 3);
      Arrays.setAll(corners, i -> first + corners[i]);
      content.addPolygon(mirrored ? CornerLists.reversed(corners) : corners, groupsOf.of(at / 3));
    }
    object.components.forEach(component -> place(component, placement, own));
  }

  private static InputException unreadable(String what) {
    return new InputException(
        "it has " + what + ", which cannot be applied. Export the finished body as a plain mesh.");
  }
}
