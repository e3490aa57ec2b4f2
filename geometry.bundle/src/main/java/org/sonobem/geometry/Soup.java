package org.sonobem.geometry;

import java.util.Arrays;
import java.util.BitSet;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/** Triangles on their way from a file to a closed surface, with the steps that tidy them. */
final class Soup {
  /** A triangle has no area if its height is below this share of its longest edge. */
  private static final double FLAT = 1e-7;

  private final Mesh raw;
  private int[] corners;
  private int degenerate;
  private int duplicates;

  Soup(Mesh raw) {
    this.raw = raw;
    corners = raw.corners();
  }

  int vertexCount() {
    return raw.vertexCount();
  }

  Vec3 vertex(int vertex) {
    return raw.vertex(vertex);
  }

  /** The live array. */
  int[] corners() {
    return corners;
  }

  void replaceCorners(int[] replacement) {
    corners = replacement;
  }

  int degenerateRemoved() {
    return degenerate;
  }

  int duplicatesRemoved() {
    return duplicates;
  }

  int usedVertexCount() {
    BitSet used = new BitSet(vertexCount());
    for (int corner : corners) {
      used.set(corner);
    }
    return used.cardinality();
  }

  /** Makes one of all the vertices that have the same coordinates. */
  void weldEqualVertices() {
    int[] table = new int[tableSize(vertexCount())];
    int[] first = new int[vertexCount()];
    for (int vertex = 0; vertex < first.length; vertex++) {
      int slot = slot(bits(vertex, 0), bits(vertex, 1), bits(vertex, 2), table);
      while (table[slot] != 0 && !coincide(table[slot] - 1, vertex)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = vertex + 1;
      }
      first[vertex] = table[slot] - 1;
    }
    Arrays.setAll(corners, i -> first[corners[i]]);
  }

  /** Drops triangles without area, and all but the first on the same three vertices. */
  void dropUselessTriangles() {
    int[] table = new int[tableSize(corners.length / 3)];
    int kept = 0;
    for (int at = 0; at < corners.length; at += 3) {
      int a = corners[at];
      int b = corners[at + 1];
      int c = corners[at + 2];
      if (isFlat(vertex(a), vertex(b), vertex(c))) {
        degenerate++;
        continue;
      }
      int slot =
          slot(Math.min(a, Math.min(b, c)), Math.max(a, Math.max(b, c)), (long) a + b + c, table);
      while (table[slot] != 0 && !holdsAll(table[slot] - 1, a, b, c)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] != 0) {
        duplicates++;
        continue;
      }
      table[slot] = kept + 1;
      corners[kept++] = a;
      corners[kept++] = b;
      corners[kept++] = c;
    }
    corners = Arrays.copyOf(corners, kept);
  }

  private static boolean isFlat(Vec3 a, Vec3 b, Vec3 c) {
    double longestSquared =
        Math.max(
            Triangles.squaredDistance(a, b),
            Math.max(Triangles.squaredDistance(b, c), Triangles.squaredDistance(c, a)));
    return Triangles.areaVector(a, b, c).length() <= FLAT * longestSquared;
  }

  private boolean holdsAll(int at, int a, int b, int c) {
    for (int i = at; i < at + 3; i++) {
      if (corners[i] != a && corners[i] != b && corners[i] != c) {
        return false;
      }
    }
    return true;
  }

  private boolean coincide(int a, int b) {
    return bits(a, 0) == bits(b, 0) && bits(a, 1) == bits(b, 1) && bits(a, 2) == bits(b, 2);
  }

  /** Adding zero turns -0 into 0. */
  private long bits(int vertex, int axis) {
    return Double.doubleToRawLongBits(raw.coordinate(vertex, axis) + 0.0);
  }

  private static int tableSize(int entries) {
    return 4 * Integer.highestOneBit(entries + 1);
  }

  private static int slot(long a, long b, long c, int[] table) {
    return (int) mix(mix(mix(a) + b) + c) & (table.length - 1);
  }

  private static long mix(long value) {
    long spread = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
    return spread ^ (spread >>> 29);
  }
}
