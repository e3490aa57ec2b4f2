package org.sonobem.io.mesh;

import java.util.Arrays;
import java.util.BitSet;

/** Finds the faces of volume cells that border nothing, or a cell of another region. */
final class CellBoundary {
  private static final int NO_CORNER = -1;

  private final PairIndex cells = new PairIndex();
  private final PairIndex faces = new PairIndex();

  /** Four corners for each face, as its first cell has them. */
  private final Ints faceCorners = new Ints();

  private final Ints faceRegions = new Ints();
  private final BitSet inner = new BitSet();

  void addCells(GmshElement shape, Ints corners, int region) {
    int[][] sides = shape.faces();
    int[] face = new int[4];
    for (int at = 0; at < corners.size(); at += shape.corners()) {
      int[] cell = sorted(corners, at, at + shape.corners());
      // Format 2 repeats a cell for each of its groups.
      if (!cells.add(pair(cell[0], cell[1]), hashOfRest(cell))) {
        continue;
      }
      for (int[] side : sides) {
        for (int i = 0; i < 4; i++) {
          face[i] = i < side.length ? corners.get(at + side[i]) : NO_CORNER;
        }
        addFace(face, region);
      }
    }
  }

  /** Whether the polygon in a range of a list is a face of a cell. */
  boolean hasFace(Ints corners, int from, int to) {
    if (faces.size() == 0) {
      return false;
    }
    int[] key = sorted(corners, from, to);
    int n = key.length;
    return faces.find(pair(n == 4 ? key[0] : NO_CORNER, key[n - 3]), pair(key[n - 2], key[n - 1]))
        >= 0;
  }

  void triangulate(Points points, Ints triangles) {
    for (int face = inner.nextClearBit(0);
        face < faces.size();
        face = inner.nextClearBit(face + 1)) {
      int count = faceCorners.get(4 * face + 3) == NO_CORNER ? 3 : 4;
      Polygons.triangulate(points, faceCorners, 4 * face, 4 * face + count, triangles);
    }
  }

  private void addFace(int[] face, int region) {
    int[] key = face.clone();
    Arrays.sort(key);
    int known = faces.find(pair(key[0], key[1]), pair(key[2], key[3]));
    if (known >= 0) {
      inner.set(known, faceRegions.get(known) == region);
      return;
    }
    faces.add(pair(key[0], key[1]), pair(key[2], key[3]));
    faceRegions.add(region);
    for (int corner : face) {
      faceCorners.add(corner);
    }
  }

  private static int[] sorted(Ints corners, int from, int to) {
    int[] sorted = new int[to - from];
    Arrays.setAll(sorted, i -> corners.get(from + i));
    Arrays.sort(sorted);
    return sorted;
  }

  /** Of all corners but the first two: a neighbour may share any four. */
  private static long hashOfRest(int[] cell) {
    long hash = 0;
    for (int i = 2; i < cell.length; i++) {
      hash = hash * 0x9E3779B97F4A7C15L + cell[i] + 1;
    }
    return hash;
  }

  private static long pair(int high, int low) {
    return (long) high << 32 | Integer.toUnsignedLong(low);
  }
}
