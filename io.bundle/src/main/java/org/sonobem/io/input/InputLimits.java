package org.sonobem.io.input;

/** The largest inputs that are read. Each is far above real use, and is checked before the work. */
final class InputLimits {
  static final int CASE_BYTES = 2 << 20;
  static final int CASE_NESTING = 16;
  static final int ENTRIES = 10_000;
  static final int PLANES = 100;
  static final int POINT_FILE_BYTES = 256 << 20;
  static final int POINT_FILE_LINE_LENGTH = 100_000;
  static final int POINTS = 2_000_000;

  private InputLimits() {}
}
