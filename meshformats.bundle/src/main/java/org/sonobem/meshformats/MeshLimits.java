package org.sonobem.meshformats;

import org.sonobem.api.LimitException;
import org.sonobem.api.Text;

/** What a mesh file may hold. */
final class MeshLimits {
  static final long BYTES = 2_000_000_000L;
  static final int VERTICES = 90_000_000;
  static final int TRIANGLES = 30_000_000;
  static final int CELLS = 30_000_000;
  static final int GROUPS = 1_000_000;
  static final int POLYGON_CORNERS = 10_000;
  static final int LINE = 10_000_000;
  static final int NESTING = 100;
  static final int INCLUDES = 10_000;

  private MeshLimits() {}

  /** How large a file may be, packed or unpacked. */
  static long bytes() {
    return Math.min(BYTES, Runtime.getRuntime().maxMemory() / 3);
  }

  static void require(long count, long limit, String what) {
    if (count > limit) {
      throw new LimitException(
          "it has or claims %s %s, and the limit is %s. If the file is not damaged, export a coarser mesh."
              .formatted(Text.count(count), what, Text.count(limit)));
    }
  }
}
