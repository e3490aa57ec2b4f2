package org.sonobem.geometry;

import java.util.Arrays;

/** Pairs each half-edge with the other one on the same two vertices, whichever way it runs. */
final class EdgeTable {
  /** The mate of a half-edge that is alone on its edge. */
  static final int OPEN = -1;

  /** The mate of a half-edge whose edge has three or more. */
  static final int BRANCHED = -2;

  private EdgeTable() {}

  static int[] mates(int[] corners, int vertexCount) {
    int[] start = new int[vertexCount + 1];
    for (int edge = 0; edge < corners.length; edge++) {
      start[Math.min(corners[edge], corners[Triangles.next(edge)])]++;
    }
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      start[vertex + 1] += start[vertex];
    }
    long[] entries = new long[corners.length];
    for (int edge = 0; edge < corners.length; edge++) {
      int from = corners[edge];
      int to = corners[Triangles.next(edge)];
      entries[--start[Math.min(from, to)]] = (long) Math.max(from, to) << 32 | edge;
    }
    int[] mates = new int[corners.length];
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      Arrays.sort(entries, start[vertex], start[vertex + 1]);
      pair(entries, start[vertex], start[vertex + 1], mates);
    }
    return mates;
  }

  private static void pair(long[] entries, int from, int to, int[] mates) {
    int first = from;
    while (first < to) {
      int end = first + 1;
      while (end < to && entries[end] >>> 32 == entries[first] >>> 32) {
        end++;
      }
      for (int i = first; i < end; i++) {
        int other = (int) entries[first + end - 1 - i];
        mates[(int) entries[i]] = end - first == 2 ? other : end - first == 1 ? OPEN : BRANCHED;
      }
      first = end;
    }
  }
}
