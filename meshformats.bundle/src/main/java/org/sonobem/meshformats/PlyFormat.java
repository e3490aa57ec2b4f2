package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.IntList;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshFormat;

/** Stanford PLY, as text or binary in either byte order: polygons and triangle strips. */
@Component(service = MeshFormat.class)
public final class PlyFormat extends BuiltInFormat {
  public PlyFormat() {
    super("ply", "Stanford PLY, text and binary", bytes -> new PlyReader(bytes).all(), "ply");
  }

  @Override
  public boolean recognises(ByteBuffer content) {
    return new Cursor(content).accept("ply");
  }

  @Override
  void write(TextOutput text) {
    text.line("ply\nformat ascii 1.0" + text.mark("\ncomment ", ""));
    text.line("element vertex " + text.mesh.vertexCount());
    text.line("property double x\nproperty double y\nproperty double z");
    text.line("element face " + text.mesh.triangleCount());
    text.line("property list uchar int vertex_indices\nend_header");
    text.points(text.mesh, "", "");
    text.triangles(text.mesh, "3 ", 0);
  }

  private static final class PlyReader {
    private static final int STRIP_BREAK = -1;

    /** Any program may make up kinds of element. These would be a part of the body. */
    private static final Pattern UNREADABLE =
        Pattern.compile("(faces|facets?|cells?|voxels?|(tri|quad|tet|hex|polygon|polyhedr)[a-z]*)");

    private final Cursor in;
    private final PlyHeader header;
    private final FaceList faces = new FaceList();
    private final long vertexCount;

    PlyReader(ByteBuffer bytes) {
      in = new Cursor(bytes);
      header = PlyHeader.read(in);
      vertexCount =
          header.elements().stream()
              .filter(element -> element.name().equals("vertex"))
              .mapToLong(PlyHeader.PlyElement::count)
              .sum();
    }

    MeshContent all() {
      for (PlyHeader.PlyElement element : header.elements()) {
        switch (element.name()) {
          case "vertex" -> readVertices(element);
          case "face" -> readFaces(element, false);
          case "tristrips" -> readFaces(element, true);
          default -> skipAll(element);
        }
      }
      if (in.hasWord()) {
        throw in.error("more data follows the elements that the header counts");
      }
      return faces;
    }

    private void skipAll(PlyHeader.PlyElement element) {
      if (element.count() == 0 || element.properties().isEmpty()) {
        return;
      }
      String kind = Cursor.quoted(element.name()) + " elements";
      if (UNREADABLE.matcher(element.name()).matches()) {
        throw in.error("its " + kind + " cannot be read", "Export the surface as faces");
      }
      faces.omit(kind);
      for (int i = 0; i < element.count(); i++) {
        element.properties().forEach(this::skip);
      }
    }

    private void readVertices(PlyHeader.PlyElement element) {
      int[] axes = new int[element.properties().size()];
      Arrays.fill(axes, -1);
      for (int axis = 0; axis < 3; axis++) {
        int index = element.indexOf(false, "xyz".substring(axis, axis + 1));
        if (index < 0) {
          throw in.error("the vertices lack one of the properties x, y and z");
        }
        axes[index] = axis;
      }
      double[] point = new double[3];
      for (int vertex = 0; vertex < element.count(); vertex++) {
        for (int i = 0; i < axes.length; i++) {
          if (axes[i] < 0) {
            skip(element.properties().get(i));
          } else {
            point[axes[i]] = in.finite(value(element.properties().get(i).type()));
          }
        }
        faces.points.add(point[0], point[1], point[2]);
      }
    }

    private void readFaces(PlyHeader.PlyElement element, boolean strips) {
      int wanted = element.indexOf(true, "vertex_indices", "vertex_index");
      if (wanted < 0) {
        throw in.error("the faces lack the list vertex_indices");
      }
      IntList face = new IntList();
      for (int item = 0; item < element.count(); item++) {
        for (int i = 0; i < element.properties().size(); i++) {
          if (i == wanted) {
            readIndices(element.properties().get(i), strips ? STRIP_BREAK : 0, face);
          } else {
            skip(element.properties().get(i));
          }
        }
        if (strips) {
          addStrips(face.toArray());
        } else {
          faces.addFace(face.toArray());
        }
      }
    }

    private void readIndices(PlyHeader.Property list, int lowest, IntList indices) {
      indices.clear();
      for (int left = length(list); left > 0; left--) {
        double index = value(list.type());
        if (index != Math.rint(index)) {
          throw in.error(
              "the data does not fit the header: " + index + " cannot be a vertex's number");
        }
        if (index < lowest || index >= vertexCount) {
          throw in.error("a face uses vertex " + (long) index + " of " + vertexCount);
        }
        indices.add((int) index);
      }
    }

    private void addStrips(int[] strip) {
      int run = 0;
      for (int i = 0; i < strip.length; i++) {
        run = strip[i] == STRIP_BREAK ? 0 : run + 1;
        if (run >= 3) {
          faces.addFace(CornerLists.ofStrip(strip, i, run % 2 == 0));
        }
      }
    }

    private void skip(PlyHeader.Property property) {
      for (int left = length(property); left > 0; left--) {
        if (header.binary()) {
          property.type().readBinary(in);
        } else {
          in.skipWord();
        }
      }
    }

    private int length(PlyHeader.Property property) {
      NumberType type = property.lengthType();
      return type == null ? 1 : in.count((long) value(type), MeshLimits.VERTICES, "list entries");
    }

    private double value(NumberType type) {
      return header.binary() ? type.readBinary(in) : in.number();
    }
  }
}
