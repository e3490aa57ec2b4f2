package org.sonobem.multipole.waves;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.multipole.plan.Level;
import org.sonobem.multipole.plan.Octree;

/** Consecutive boxes of a level, or chunks of its directions. */
record Span(int from, int to) {
  /**
   * At each level, the boxes that hold some positions of the octree's order, which are whole
   * leaves.
   */
  static List<Span> ofLevels(Octree octree, int firstPosition, int positions) {
    List<Span> spans = new ArrayList<>();
    Span members = new Span(firstPosition, firstPosition + positions);
    for (Level level : octree.levels()) {
      members =
          positions == 0
              ? new Span(0, 0)
              : new Span(
                  level.boxes().holder(members.from), level.boxes().holder(members.to - 1) + 1);
      spans.add(members);
    }
    return spans;
  }

  int size() {
    return to - from;
  }

  boolean has(int index) {
    return index >= from && index < to;
  }

  int[] indices() {
    return IntStream.range(from, to).toArray();
  }
}
