package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.MeshContent;

/** Reads one Fluent file, as appendix B of the Fluent Meshing User's Guide describes it. */
final class FluentReader {
  private static final int INTERIOR = 2;
  private static final int LITTLE_ENDIAN_MACHINE = 60;

  /** The shapes of a zone's cells, by their numbers from 1. */
  private static final List<CellShape> SHAPES =
      List.of(
          CellShape.TRIANGLE,
          CellShape.TETRAHEDRON,
          CellShape.QUADRANGLE,
          CellShape.HEXAHEDRON,
          CellShape.PYRAMID,
          CellShape.PRISM);

  /** The head of a section of nodes, faces or cells. Zone 0 only declares how many there are. */
  private record Zone(int id, int first, int last, int type, int form) {}

  private final Cursor in;
  private final ElementContent content = new ElementContent();
  private final NodeTable nodes;
  private final TreeMap<Integer, Zone> cellZones = new TreeMap<>();
  private final CornerLists faces = new CornerLists();

  /** For each face: its zone, or 0 for an interior one, and the cells on its two sides. */
  private final IntList faceSides = new IntList();

  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private int declaredFaces;

  /** Fluent starts binary data at the bracket, and meshio on the next line. */
  private boolean byMeshio;

  /** The thousands of a section's index: 0 for text, 2 for single and 3 for double precision. */
  private int encoding;

  FluentReader(ByteBuffer bytes) {
    in = new Cursor(bytes);
    in.endWordsAt("()\"");
    nodes = new NodeTable(in, content.points);
  }

  MeshContent read() {
    while (in.hasWord()) {
      open();
      long index = in.integer();
      encoding = (int) (index / 1000);
      int depth = readSection((int) (index % 1000));
      if (encoding >= 2) {
        closeBinary(depth);
      } else {
        close(depth);
      }
    }
    if (faces.size() < declaredFaces) {
      throw in.error(
          "the file is truncated: it holds " + faces.size() + " of " + declaredFaces + " faces");
    }
    for (int face = 0; face < faces.size(); face++) {
      ReadingJob.step(face);
      addFace(face);
    }
    return content;
  }

  /** Reads what is needed of a section, and says how many brackets are then open. */
  private int readSection(int index) {
    switch (index) {
      case 1 -> byMeshio = in.hasWord() && in.looksAt("\"meshio");
      case 2 -> {
        if (in.integer() != 3) {
          throw in.error("the mesh is two-dimensional", "Export one in three dimensions");
        }
      }
      case 4 -> {
        open();
        order = in.integer() == LITTLE_ENDIAN_MACHINE ? order : ByteOrder.BIG_ENDIAN;
        return 2;
      }
      case 10, 12, 13 -> {
        return readZone(index);
      }
      case 11 -> {
        open();
        if (in.hexadecimal() != 0) {
          content.omit(ReadContent.LINES);
        }
        return 2;
      }
      case 39, 45 -> {
        open();
        int zone = (int) in.integer();
        in.skipWord();
        content.name(zone, in.word());
        return 2;
      }
      case 58, 59, 61, 62 ->
          throw in.error(
              "section " + index + " describes hanging nodes or a non-conformal interface",
              "Export a conformal mesh, or the body's boundary as STL");
      default -> {}
    }
    return 1;
  }

  private int readZone(int index) {
    open();
    int[] head = new int[5];
    for (int i = 0; !in.accept(')'); i++) {
      int value = in.hexadecimal();
      if (i < head.length) {
        head[i] = value;
      }
    }
    Zone zone = new Zone(head[0], head[1], head[2], head[3], head[4]);
    long count = zone.last() - (zone.first() - 1L);
    if (zone.id() == 0 && index == 13) {
      declaredFaces = zone.last();
    } else if (zone.id() != 0 && index == 12) {
      cellZones.put(zone.first(), zone);
    }
    if (!in.accept('(')) {
      return 1;
    }
    if (encoding >= 2) {
      in.useBinary(order);
      in.skip(byMeshio ? 1 : 0);
    } else if (in.accept(')')) {
      return 1;
    }
    if (index == 10) {
      readNodes(zone, in.count(count, MeshLimits.VERTICES, "nodes"));
    } else if (index == 13) {
      readFaces(zone, in.count(count, MeshLimits.CELLS, "faces"));
    } else if (zone.form() >= 1 && zone.form() <= SHAPES.size()) {
      readCells(zone, in.count(count, MeshLimits.CELLS, "cells"));
    } else {
      return 2;
    }
    if (!in.accept(')')) {
      throw in.unexpected("the end of the zone");
    }
    return 1;
  }

  private void readNodes(Zone zone, int count) {
    for (int i = 0; i < count; i++) {
      nodes.add(0, zone.first() + (long) i, new Vec3(real(), real(), real()));
    }
  }

  private void readFaces(Zone zone, int count) {
    boolean counted = zone.form() == 0 || zone.form() == 5;
    for (int i = 0; i < count; i++) {
      int size = counted ? integer() : zone.form();
      int[] face = new int[in.count(size, MeshLimits.POLYGON_CORNERS, "corners in one face")];
      Arrays.setAll(face, corner -> integer());
      MeshLimits.require(faces.size() + 1L, MeshLimits.CELLS, "faces");
      faces.add(face);
      faceSides.add(zone.type() == INTERIOR ? 0 : zone.id());
      faceSides.add(integer());
      faceSides.add(integer());
    }
  }

  /** Fluent knows cells by their faces alone, but meshio lists their nodes. */
  private void readCells(Zone zone, int count) {
    CellShape shape = SHAPES.get(zone.form() - 1);
    int[] corners = new int[shape.corners];
    for (int i = 0; i < count; i++) {
      Arrays.setAll(corners, corner -> nodes.find(0, encoding == 3 ? in.int64() : integer()));
      content.add(shape, corners, corners.length, List.of(zone.id()));
    }
  }

  /** By the right-hand rule, a face points into the first of its cells. */
  private void addFace(int index) {
    int zone = faceSides.get(3 * index);
    int front = zoneOfCell(faceSides.get(3 * index + 1));
    int back = zoneOfCell(faceSides.get(3 * index + 2));
    if (zone == 0 && front == back && front != 0) {
      return;
    }
    int[] face = faces.get(index);
    Arrays.setAll(face, corner -> nodes.find(0, face[corner]));
    if (front != 0) {
      content.addSide(CornerLists.reversed(face), List.of(front));
    }
    if (back != 0) {
      content.addSide(face, List.of(back));
    }
    if (zone != 0) {
      content.addPolygon(front != 0 ? CornerLists.reversed(face) : face, List.of(zone));
    }
  }

  private int zoneOfCell(int cell) {
    if (cell == 0) {
      return 0;
    }
    Map.Entry<Integer, Zone> entry = cellZones.floorEntry(cell);
    if (entry == null || cell > entry.getValue().last()) {
      throw in.error("the file is truncated or incomplete: cell " + cell + " is in no zone");
    }
    return entry.getValue().id();
  }

  private void open() {
    if (!in.accept('(')) {
      throw in.unexpected("'('");
    }
  }

  /** Binary data may hold any bracket, so a phrase follows it. */
  private void closeBinary(int depth) {
    if (depth > 1 || !in.accept(')')) {
      in.skipPast("end of binary section");
      close(1);
    }
  }

  private void close(int open) {
    boolean quoted = false;
    for (int depth = open; depth > 0; ) {
      byte sign = in.int8();
      if (sign == '"') {
        quoted = !quoted;
      } else if (quoted && sign == '\\' && in.looksAt("\"") && !in.looksAt("\")")) {
        in.skip(1);
      } else if (!quoted) {
        depth += sign == '(' ? 1 : sign == ')' ? -1 : 0;
      }
    }
  }

  private int integer() {
    return encoding == 0 ? in.hexadecimal() : in.int32();
  }

  private double real() {
    return encoding == 0 ? in.number() : in.finite(encoding == 2 ? in.float32() : in.float64());
  }
}
