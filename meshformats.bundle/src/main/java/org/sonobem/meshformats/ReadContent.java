package org.sonobem.meshformats;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sonobem.api.mesh.MeshContent;

/** What every reader collects: points, and the kinds of element that it passes over. */
abstract class ReadContent implements MeshContent {
  static final String POINTS = "points";
  static final String LINES = "lines";

  private static final int MOST_LISTED = 20;

  final VertexList points = new VertexList();

  private final Set<String> omitted = new LinkedHashSet<>();

  void omit(String kind) {
    omitted.add(omitted.size() < MOST_LISTED || omitted.contains(kind) ? kind : "others");
  }

  /** An element with fewer corners than a face needs. */
  void omitShort(int corners) {
    omit(corners < 2 ? POINTS : LINES);
  }

  /** So that nothing is lost without a word. */
  @Override
  public List<String> notes() {
    return omitted.isEmpty()
        ? List.of()
        : List.of("left out what bounds no volume: " + String.join(", ", omitted));
  }
}
