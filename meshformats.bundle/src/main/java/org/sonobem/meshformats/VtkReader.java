package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sonobem.api.mesh.MeshContent;

/** Reads one legacy VTK file, as "Simple Legacy Formats" in VTK's documentation describes it. */
final class VtkReader {

  private final Cursor in;
  private final VtkPiece piece = new VtkPiece();
  private boolean binary;
  private boolean twoByteLineEnds;
  private boolean inCellData;
  private String space = "";

  /** How many points or cells the attributes that follow describe. */
  private long tuples;

  /** Of the last array. */
  private long components;

  VtkReader(ByteBuffer bytes) {
    in = new Cursor(bytes);
  }

  MeshContent read() {
    if (!in.accept('#') || !in.accept("vtk")) {
      throw in.unexpected("'# vtk DataFile'");
    }
    in.restOfLine();
    twoByteLineEnds = in.looksAt("\r\n");
    in.skipLine();
    // The title may be blank, or missing.
    if (!in.isAt("ascii", "dataset") && !in.isAt("binary", "dataset")) {
      in.skipLine();
    }
    binary = in.accept("binary");
    if (binary) {
      in.useBinary(ByteOrder.BIG_ENDIAN);
    } else {
      in.expect("ASCII");
    }
    in.expect("DATASET");
    if (!in.accept("unstructured_grid") && !in.accept("polydata")) {
      throw VtkPiece.unreadable(in.word());
    }
    while (in.hasWord()) {
      readSection(in.word().toLowerCase(Locale.ROOT));
    }
    return VtkPiece.join(List.of(piece)).inSpace(space);
  }

  private void readSection(String keyword) {
    switch (keyword) {
      case "points" -> {
        components = 3;
        piece.put("Points", "", values(3L * count(MeshLimits.VERTICES, "points"), in.word()));
      }
      case "cell_types" ->
          piece.put("Cells", "types", values(count(MeshLimits.CELLS, "cells"), "int"));
      case "cell_data", "point_data" -> {
        inCellData = keyword.equals("cell_data");
        tuples = size();
      }
      case "field" -> readField();
      case "metadata" -> skipMetadata();
      case "scalars" -> {
        String name = in.word();
        String type = in.word();
        long width = in.hasWordOnLine() ? size() : 1;
        int end = in.position();
        if (in.accept("lookup_table")) {
          in.skipWord();
        } else {
          in.seek(end);
        }
        readAttribute(name, width, tuples, type);
      }
      case "color_scalars", "lookup_table" -> {
        in.skipWord();
        skipValues(size() * (keyword.equals("lookup_table") ? 4 : tuples), "unsigned_char");
      }
      case "texture_coordinates" -> readAttribute(in.word(), size(), tuples, in.word());
      case "vectors", "normals" -> readAttribute(in.word(), 3, tuples, in.word());
      case "tensors" -> readAttribute(in.word(), 9, tuples, in.word());
      case "tensors6" -> readAttribute(in.word(), 6, tuples, in.word());
      case "global_ids", "pedigree_ids", "edge_flags" ->
          readAttribute(in.word(), 1, tuples, in.word());
      case "cells" -> readCells("Cells");
      case "vertices" -> readCells("Verts");
      case "lines" -> readCells("Lines");
      case "polygons" -> readCells("Polys");
      case "triangle_strips" -> readCells("Strips");
      default -> throw in.error("expected a VTK keyword but found " + Cursor.quoted(keyword));
    }
  }

  /** Version 5 gives offsets from 0, where earlier ones start each cell with its length. */
  private void readCells(String list) {
    components = 1;
    int count = count(MeshLimits.CELLS, "cells");
    long size = size();
    int end = in.position();
    if (in.accept("offsets")) {
      double[] offsets = values(count, in.word());
      piece.put(list, "offsets", Arrays.copyOfRange(offsets, Math.min(1, count), count));
      if (in.accept("metadata")) {
        skipMetadata();
      }
      in.expect("CONNECTIVITY");
      piece.put(list, "connectivity", values(size, in.word()));
      return;
    }
    in.seek(end);
    double[] values = values(size, "int");
    double[] ends = new double[count];
    int at = 0;
    for (int cell = 0; cell < count; cell++) {
      if (at == values.length || !(values[at] >= 0 && values[at] < values.length - at)) {
        throw in.error("the cells do not fit the size of their list");
      }
      int length = (int) values[at];
      System.arraycopy(values, at + 1, values, at - cell, length);
      at += 1 + length;
      ends[cell] = at - cell - 1;
    }
    if (at < values.length) {
      throw in.error("more data follows the cells that the header counts");
    }
    piece.put(list, "offsets", ends);
    piece.put(list, "connectivity", values);
  }

  private void readField() {
    in.skipWord();
    for (long left = size(); left > 0; left--) {
      if (in.accept("metadata")) {
        skipMetadata();
      }
      if (!in.accept("null_array")) {
        readAttribute(in.word(), size(), size(), in.word());
      }
    }
  }

  /** It runs to a blank line, but each component of the array has a name that may be blank too. */
  private void skipMetadata() {
    in.skipLine();
    for (String line = in.line(); !line.isEmpty(); line = in.line()) {
      for (long i = 0; line.equals("COMPONENT_NAMES") && i < components && in.peek() >= 0; i++) {
        in.skipLine();
      }
    }
  }

  private void readAttribute(String name, long width, long length, String type) {
    components = width;
    long count = width * length;
    if (inCellData && VtkPiece.isNeeded(name) && NumberType.named(type).isPresent()) {
      piece.put("CellData", name, values(count, type));
    } else {
      int start = in.position();
      skipValues(count, type);
      if (name.equals("SPACE")) {
        int end = in.position();
        in.seek(start);
        // In binary, a byte of length comes before the letters.
        space = Remarks.head(in.slice(end - start)).replaceAll("\\W", "");
      }
    }
  }

  private double[] values(long count, String type) {
    NumberType scalar = scalar(type);
    startData();
    double[] values = new double[in.count(count, Integer.MAX_VALUE - 8, "values")];
    Arrays.setAll(values, i -> binary ? scalar.readBinary(in) : in.number());
    return values;
  }

  private void skipValues(long count, String type) {
    startData();
    if (type.toLowerCase(Locale.ROOT).endsWith("string")) {
      skipStrings(count);
    } else if (binary) {
      in.skip(type.equalsIgnoreCase("bit") ? (count + 7) / 8 : count * scalar(type).bytes);
    } else {
      for (long i = 0; i < count; i++) {
        in.skipWord();
      }
    }
  }

  /** Text has one on each line. In binary, the top two bits of a length tell its own size. */
  private void skipStrings(long count) {
    if (!binary) {
      in.skipLine();
    }
    for (int left = in.count(count, Integer.MAX_VALUE, "strings"); left > 0; left--) {
      if (binary) {
        int first = in.int8() & 0xff;
        long length = first & 0x3f;
        for (int more = (8 >> (first >> 6)) - 1; more > 0; more--) {
          length = length << 8 | (in.int8() & 0xff);
        }
        in.skip(length);
      } else {
        in.skipLine();
      }
    }
  }

  private void startData() {
    if (binary) {
      in.skipToData(twoByteLineEnds);
    }
  }

  private NumberType scalar(String type) {
    return NumberType.named(type)
        .orElseThrow(() -> in.error(Cursor.quoted(type) + " is not a type of number"));
  }

  private int count(int limit, String what) {
    return in.count(in.integer(), limit, what);
  }

  private long size() {
    long size = in.integer();
    if (size < 0 || size > Integer.MAX_VALUE) {
      throw in.error(size + " cannot be a count");
    }
    return size;
  }
}
