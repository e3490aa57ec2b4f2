package org.sonobem.io.mesh;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a PLY file says about its data. */
record PlyHeader(boolean binary, List<PlyHeader.Element> elements) {
  private static final int MOST_DECLARATIONS = 1000;

  /** The scalar types, by their old names and their new ones. */
  enum Type {
    CHAR("int8"),
    UCHAR("uint8"),
    SHORT("int16"),
    USHORT("uint16"),
    INT("int32"),
    UINT("uint32"),
    INT64("int64"),
    UINT64("uint64"),
    FLOAT("float32"),
    DOUBLE("float64");

    private final String alias;

    Type(String alias) {
      this.alias = alias;
    }

    double readBinary(Cursor in) {
      return switch (this) {
        case CHAR -> in.int8();
        case UCHAR -> Byte.toUnsignedInt(in.int8());
        case SHORT -> in.int16();
        case USHORT -> Short.toUnsignedInt(in.int16());
        case INT -> in.int32();
        case UINT -> (double) Integer.toUnsignedLong(in.int32());
        case INT64, UINT64 -> (double) in.int64();
        case FLOAT -> in.float32();
        case DOUBLE -> in.float64();
      };
    }

    static Type read(Cursor in) {
      Type type = accept(in);
      if (type == null) {
        throw in.unexpected("a PLY type");
      }
      return type;
    }

    static @Nullable Type accept(Cursor in) {
      for (Type type : values()) {
        if (in.accept(type.alias) || in.accept(type.name().toLowerCase(Locale.ROOT))) {
          return type;
        }
      }
      return null;
    }
  }

  /** A scalar or, if it has a type for its length, a list. */
  record Property(@Nullable Type lengthType, Type type, String name) {}

  record Element(String name, int count, List<Property> properties) {
    /** The place of the first scalar or list property with one of the names, or -1. */
    int indexOf(boolean list, String... names) {
      return IntStream.range(0, properties.size())
          .filter(i -> (properties.get(i).lengthType() != null) == list)
          .filter(i -> List.of(names).contains(properties.get(i).name()))
          .findFirst()
          .orElse(-1);
    }
  }

  /** Reads the header, and leaves the cursor at the data. */
  static PlyHeader read(Cursor in) {
    in.expect("ply");
    in.restOfLine();
    boolean bareReturns = in.peek() == '\r' && in.int8() == '\r' && in.peek() != '\n';
    ByteOrder order = null;
    List<Element> elements = new ArrayList<>();
    int declarations = 0;
    while (!in.accept("end_header")) {
      if (in.accept("format")) {
        order = readOrder(in);
      } else if (in.accept("element")) {
        elements.add(readElement(in));
        declarations++;
      } else if (!elements.isEmpty() && in.accept("property")) {
        elements.get(elements.size() - 1).properties().add(readProperty(in));
        declarations++;
      } else if (!in.accept("comment") && !in.accept("obj_info")) {
        throw in.unexpected("a line of a PLY header");
      }
      MeshLimits.require(declarations, MOST_DECLARATIONS, "elements and properties");
      in.skipLine();
    }
    if (order != null) {
      in.skipToData(!bareReturns);
      in.useBinary(order);
    }
    return new PlyHeader(order != null, elements);
  }

  private static @Nullable ByteOrder readOrder(Cursor in) {
    if (in.accept("binary_little_endian")) {
      return ByteOrder.LITTLE_ENDIAN;
    }
    if (in.accept("binary_big_endian")) {
      return ByteOrder.BIG_ENDIAN;
    }
    in.expect("ascii");
    return null;
  }

  private static Property readProperty(Cursor in) {
    if (in.accept("list")) {
      return new Property(Type.read(in), Type.read(in), lowerCaseWord(in));
    }
    Type type = Type.accept(in);
    String name = lowerCaseWord(in);
    if (type == null && in.hasWordOnLine()) {
      // The examples of the format's description also put the name first.
      type = Type.accept(in);
    }
    if (type == null) {
      throw in.error(Cursor.quoted(name) + " is not a PLY type");
    }
    return new Property(null, type, name);
  }

  private static Element readElement(Cursor in) {
    String name = lowerCaseWord(in);
    int limit = name.equals("face") ? MeshLimits.TRIANGLES : MeshLimits.VERTICES;
    String what = Cursor.quoted(name) + " elements";
    return new Element(name, in.count(in.integer(), limit, what), new ArrayList<>());
  }

  private static String lowerCaseWord(Cursor in) {
    return in.word().toLowerCase(Locale.ROOT);
  }
}
