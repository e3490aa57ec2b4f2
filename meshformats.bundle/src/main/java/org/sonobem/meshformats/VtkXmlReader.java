package org.sonobem.meshformats;

import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.sonobem.api.InputException;
import org.sonobem.api.mesh.MeshContent;

/** Reads one VTK XML file, as "XML File Formats" in VTK's documentation describes it. */
final class VtkXmlReader {
  private final XmlCursor xml;
  private final ByteBuffer appended;
  private final boolean appendedRaw;

  /** Raw appended data is not XML, so the parser gets the file without it. */
  VtkXmlReader(ByteBuffer content) {
    Cursor in = new Cursor(content);
    boolean appends = in.find("<appendeddata");
    int end = in.position();
    if (appends) {
      in.skipPast("_");
    }
    appendedRaw = new Cursor(content.slice(end, in.position() - end)).find("raw");
    appended = in.slice(in.remaining());
    byte[] closing = (appends ? "</VTKFile>" : "").getBytes(StandardCharsets.US_ASCII);
    xml =
        new XmlCursor(
            new SequenceInputStream(
                MeshBytes.stream(content.slice(0, end)), new ByteArrayInputStream(closing)));
  }

  MeshContent read() {
    if (!xml.next() || !xml.name().equals("VTKFile")) {
      throw xml.error("it lacks <VTKFile>");
    }
    if (!Set.of("UnstructuredGrid", "PolyData").contains(xml.attribute("type"))) {
      throw VtkPiece.unreadable(xml.attribute("type"));
    }
    boolean big = xml.attribute("byte_order", "").equals("BigEndian");
    VtkBlocks blocks =
        new VtkBlocks(
            big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            scalar(xml.attribute("header_type", "UInt32")),
            xml.attribute("compressor", ""));
    List<VtkPiece> pieces = new ArrayList<>();
    long points = 0;
    long cells = 0;
    StringBuilder space = new StringBuilder();
    while (xml.next()) {
      if (xml.name().equals("Piece")) {
        pieces.add(new VtkPiece());
        points += claimed("Points");
        cells += VtkPiece.LISTS.stream().mapToLong(this::claimed).sum();
        MeshLimits.require(points, MeshLimits.VERTICES, "points");
        MeshLimits.require(cells, MeshLimits.CELLS, "cells");
      } else if (xml.parent().equals("FieldData")
          && xml.attribute("Name", "").equals("SPACE")
          && xml.attribute("type", "").equals("String")) {
        DoubleStream.of(values(blocks, scalar("UInt8"))).forEach(code -> space.append((char) code));
      } else if (xml.name().equals("DataArray") && !pieces.isEmpty() && isNeeded()) {
        VtkPiece piece = pieces.get(pieces.size() - 1);
        String name = xml.attribute("Name", "");
        piece.put(xml.parent(), name, values(blocks, scalar(xml.attribute("type"))));
      }
    }
    if (points != pieces.stream().mapToLong(VtkPiece::pointCount).sum()
        || cells != pieces.stream().mapToLong(VtkPiece::cellCount).sum()) {
      throw MeshBytes.damaged("its arrays do not hold the points and cells that it counts");
    }
    return VtkPiece.join(pieces).inSpace(space.toString());
  }

  private long claimed(String what) {
    return xml.attribute("NumberOf" + what, "").isEmpty() ? 0 : xml.count("NumberOf" + what);
  }

  private boolean isNeeded() {
    return xml.parent().equals("CellData")
        ? VtkPiece.isNeeded(xml.attribute("Name", ""))
            && NumberType.named(xml.attribute("type")).isPresent()
        : xml.parent().equals("Points") || VtkPiece.LISTS.contains(xml.parent());
  }

  private double[] values(VtkBlocks blocks, NumberType type) {
    String format = xml.attribute("format", "ascii");
    if (format.equals("appended")) {
      Cursor in = new Cursor(appended);
      in.useBinary(ByteOrder.LITTLE_ENDIAN);
      in.skip(xml.count("offset"));
      return blocks.read(in, !appendedRaw, type);
    }
    Cursor in = new Cursor(ByteBuffer.wrap(xml.text().getBytes(StandardCharsets.ISO_8859_1)));
    if (format.equals("binary")) {
      return in.hasWord() ? blocks.read(in, true, type) : new double[0];
    }
    DoubleStream.Builder values = DoubleStream.builder();
    try {
      while (in.hasWord()) {
        values.add(in.number());
      }
    } catch (InputException e) {
      throw xml.error("the array that ends here holds something other than finite numbers");
    }
    return values.build().toArray();
  }

  private NumberType scalar(String type) {
    return NumberType.named(type)
        .orElseThrow(() -> xml.error(Cursor.quoted(type) + " is not a type of number"));
  }
}
