package org.sonobem.meshformats;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The types of binary numbers. */
enum NumberType {
  INT8(1, "char", "signed_char"),
  UINT8(1, "uchar", "unsigned_char"),
  INT16(2, "short"),
  UINT16(2, "ushort", "unsigned_short"),
  INT32(4, "int", "vtkidtype"),
  UINT32(4, "uint", "unsigned_int"),
  INT64(8, "long"),
  UINT64(8, "ulong", "unsigned_long"),
  FLOAT32(4, "float"),
  FLOAT64(8, "double");

  final int bytes;
  private final String aliases;

  NumberType(int bytes, String... aliases) {
    this.bytes = bytes;
    this.aliases = " " + name().toLowerCase(Locale.ROOT) + " " + String.join(" ", aliases) + " ";
  }

  /** The type that PLY or VTK calls so, in any letter case. */
  static Optional<NumberType> named(String name) {
    String word = " " + name.toLowerCase(Locale.ROOT).replace("vtktype", "") + " ";
    return Stream.of(values()).filter(type -> type.aliases.contains(word)).findFirst();
  }

  double readBinary(Cursor in) {
    return switch (this) {
      case INT8 -> in.int8();
      case UINT8 -> Byte.toUnsignedInt(in.int8());
      case INT16 -> in.int16();
      case UINT16 -> Short.toUnsignedInt(in.int16());
      case INT32 -> in.int32();
      case UINT32 -> (double) Integer.toUnsignedLong(in.int32());
      case INT64, UINT64 -> (double) in.int64();
      case FLOAT32 -> in.float32();
      case FLOAT64 -> in.float64();
    };
  }
}
