package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.sonobem.api.InputException;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.MeshContent;

/** Reads the sections of one Gmsh file, of format 2 or 4.1. */
final class GmshReader {
  private final Cursor in;
  private final ElementContent content = new ElementContent();
  private final NodeTable nodes;

  /** The physical groups of each entity, by its dimension and tag. */
  private final Map<List<Integer>, List<Integer>> entityGroups = new HashMap<>();

  private boolean formatFour;
  private boolean binary;
  private boolean wideSizes;
  private long elementCount;

  GmshReader(ByteBuffer bytes) {
    in = new Cursor(bytes);
    nodes = new NodeTable(in, content.points);
  }

  MeshContent read() {
    boolean hasFormat = false;
    boolean hasElements = false;
    IntList early = new IntList();
    while (in.hasWord()) {
      if (in.peek() != '$') {
        throw in.unexpected("a section, such as $Nodes");
      }
      String section = in.word().substring(1);
      String name = section.toLowerCase(Locale.ROOT);
      if (name.equals("meshformat")) {
        readFormat();
        hasFormat = true;
      } else if (name.equals("nod")) {
        throw unsupported("1");
      } else if (hasFormat && name.equals("elements") && !knowsWhatElementsUse()) {
        early.add(in.position());
        in.skipPast("$endelements");
        continue;
      } else if (!hasFormat || !readSection(name)) {
        in.skipPast("$end" + name);
        continue;
      }
      in.expect("$End" + section);
      hasElements |= name.equals("elements");
    }
    for (int start : early.toArray()) {
      in.seek(start);
      hasElements = readSection("elements");
      in.expect("$EndElements");
    }
    if (!hasElements) {
      throw in.error("the file is truncated or incomplete: it lacks $MeshFormat or $Elements");
    }
    return content;
  }

  private boolean knowsWhatElementsUse() {
    return content.points.count() > 0 && !(formatFour && entityGroups.isEmpty());
  }

  private void readFormat() {
    double version = in.number();
    binary = in.integer() != 0;
    long dataSize = in.integer();
    formatFour = version == 4.1;
    if (!formatFour && !(version >= 2 && version < 3)) {
      throw unsupported(Double.toString(version));
    }
    wideSizes = dataSize == Long.BYTES;
    if (binary) {
      if (!wideSizes && !(formatFour && dataSize == Integer.BYTES)) {
        throw in.error("a data size of " + dataSize + " bytes cannot be read");
      }
      startData();
      int one = in.int32();
      if (one != 1 && Integer.reverseBytes(one) != 1) {
        throw in.error("the mark of the byte order is damaged");
      }
      in.useBinary(one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }
  }

  private static InputException unsupported(String version) {
    return new InputException(
        "Gmsh format "
            + version
            + " cannot be read. Convert it with `gmsh old.msh -save -format msh41 -o new.msh`.");
  }

  private boolean readSection(String name) {
    switch ((formatFour ? "4 " : "2 ") + name) {
      case "2 physicalnames", "4 physicalnames" -> readNames();
      case "2 nodes" -> readNodeList(false);
      case "2 parametricnodes" -> readNodeList(true);
      case "2 elements" -> readElementList();
      case "4 entities" -> readEntities(false);
      case "4 partitionedentities" -> readEntities(true);
      case "4 nodes" -> readNodeBlocks();
      case "4 elements" -> readElementBlocks();
      default -> {
        return false;
      }
    }
    return true;
  }

  private void readNames() {
    for (int left = in.count(in.integer(), MeshLimits.GROUPS, "names"); left > 0; left--) {
      int first = (int) in.integer();
      if (in.hasWordOnLine() && in.peek() == '"') {
        // Format 2.0 gives no dimension.
        content.name(first, groupName());
      } else {
        content.name(first, (int) in.integer(), groupName());
      }
    }
  }

  private String groupName() {
    return in.restOfLine().replace("\"", "");
  }

  private void readNodeList(boolean parametric) {
    int count = in.count(in.integer(), MeshLimits.VERTICES, "nodes");
    startData();
    for (int node = 0; node < count; node++) {
      readNode(integer());
      if (parametric) {
        int dimension = integer();
        integer();
        skipReals(dimension == 3 ? 0 : dimension);
      }
    }
  }

  private void readElementList() {
    int left = countElements(in.integer());
    startData();
    while (left > 0) {
      if (!binary) {
        in.integer();
      }
      GmshTypes.ElementType type = GmshTypes.find(integer(), in);
      int run = binary ? integer() : 1;
      int tags = integer();
      if (run < 1 || run > left) {
        throw in.error("a block of " + run + " elements does not fit the total");
      }
      for (int element = 0; element < run; element++) {
        if (binary) {
          in.int32();
        }
        int group = tags > 0 ? Math.abs(integer()) : 0;
        for (int tag = 1; tag < tags; tag++) {
          integer();
        }
        readElementNodes(type, group == 0 ? List.of() : List.of(group));
      }
      left -= run;
    }
  }

  private void readEntities(boolean partitioned) {
    startData();
    if (partitioned) {
      size();
      skipIntegers(2L * count("ghost entities"));
    }
    int[] counts = {count("points"), count("curves"), count("surfaces"), count("volumes")};
    for (int dimension = 0; dimension < 4; dimension++) {
      for (int entity = 0; entity < counts[dimension]; entity++) {
        int tag = integer();
        int parentDimension = partitioned ? integer() : dimension;
        if (partitioned) {
          integer();
          skipIntegers(count("partitions"));
        }
        skipReals(dimension == 0 ? 3 : 6);
        List<Integer> groups = new ArrayList<>();
        for (int left = count("physical groups"); left > 0; left--) {
          groups.add(Math.abs(integer()));
        }
        // A wall between partitions lists the groups of the volume that it cuts.
        entityGroups.put(
            List.of(dimension, tag),
            parentDimension == dimension ? List.copyOf(groups) : List.of());
        skipIntegers(dimension == 0 ? 0 : count("bounding entities"));
      }
    }
  }

  private void readNodeBlocks() {
    startData();
    int blocks = count("blocks of nodes");
    in.count(size(), MeshLimits.VERTICES, "nodes");
    size();
    size();
    for (int block = 0; block < blocks; block++) {
      int dimension = integer();
      integer();
      boolean parametric = integer() != 0;
      int count = in.count(size(), MeshLimits.VERTICES - content.points.count(), "nodes");
      LongStream.Builder tags = LongStream.builder();
      for (int node = 0; node < count; node++) {
        tags.add(size());
      }
      for (long tag : tags.build().toArray()) {
        readNode(tag);
        skipReals(parametric ? dimension : 0);
      }
    }
  }

  private void readElementBlocks() {
    startData();
    int blocks = count("blocks of elements");
    in.count(size(), MeshLimits.CELLS, "elements");
    size();
    size();
    for (int block = 0; block < blocks; block++) {
      List<Integer> groups = entityGroups.getOrDefault(List.of(integer(), integer()), List.of());
      GmshTypes.ElementType type = GmshTypes.find(integer(), in);
      for (int left = countElements(size()); left > 0; left--) {
        size();
        readElementNodes(type, groups);
      }
    }
  }

  private void readElementNodes(GmshTypes.ElementType type, List<Integer> groups) {
    CellShape shape = type.shape();
    int[] corners = new int[shape == null ? 0 : shape.corners];
    for (int i = 0; i < type.nodes(); i++) {
      long tag = formatFour ? size() : integer();
      if (i < corners.length) {
        corners[i] = nodes.find(0, tag);
      }
    }
    if (shape != null) {
      content.add(shape, corners, type.nodes(), groups);
    } else {
      content.omitShort(type.nodes());
    }
  }

  private void readNode(long tag) {
    nodes.add(0, tag, new Vec3(coordinate(), coordinate(), coordinate()));
  }

  private int countElements(long claimed) {
    int count = in.count(claimed, MeshLimits.CELLS, "elements");
    elementCount += count;
    MeshLimits.require(elementCount, MeshLimits.CELLS, "elements");
    return count;
  }

  private int count(String what) {
    return in.count(size(), MeshLimits.CELLS, what);
  }

  private void startData() {
    if (binary) {
      in.skipToData(true);
    }
  }

  private int integer() {
    long value = binary ? in.int32() : in.integer();
    if (value != (int) value) {
      throw in.error("the number " + value + " is too large");
    }
    return (int) value;
  }

  private long size() {
    if (!binary) {
      return in.integer();
    }
    return wideSizes ? in.int64() : Integer.toUnsignedLong(in.int32());
  }

  private double coordinate() {
    return binary ? in.finite(in.float64()) : in.number();
  }

  private void skipIntegers(long count) {
    for (long i = 0; i < count; i++) {
      integer();
    }
  }

  private void skipReals(int count) {
    for (int i = 0; i < count; i++) {
      if (binary) {
        in.skip(Double.BYTES);
      } else {
        in.skipWord();
      }
    }
  }
}
