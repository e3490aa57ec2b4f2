package org.sonobem.geometry;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;

/** Refuses triangles that do not form closed surfaces, and says where. */
final class Manifold {
  private Manifold() {}

  static void requireClosed(Soup soup, int[] mates, String name) {
    int[] branched = halfEdges(mates, EdgeTable.BRANCHED);
    int[] corners = soup.corners();
    if (branched.length > 0) {
      throw new InputException(
          name
              + ": the surface has an inner wall, or two parts share an edge: three or more"
              + " triangles meet at the edge from "
              + Text.point(soup.vertex(corners[branched[0]]))
              + " to "
              + Text.point(soup.vertex(corners[Triangles.next(branched[0])]))
              + ". Delete the wall or unite the parts, so that every edge has two triangles;"
              + " in a file with groups, pick one body with `group`.");
    }
    int[] open = halfEdges(mates, EdgeTable.OPEN);
    if (open.length > 0) {
      throw new InputException(name + ": " + describeHoles(soup, open));
    }
  }

  /** Refuses a vertex where two sheets meet. The triangles must be oriented alike. */
  static void requireNoPinch(Soup soup, int[] mates, String name) {
    int[] corners = soup.corners();
    boolean[] walked = new boolean[corners.length];
    boolean[] hasFan = new boolean[soup.vertexCount()];
    for (int start = 0; start < corners.length; start++) {
      if (walked[start]) {
        continue;
      }
      if (hasFan[corners[start]]) {
        throw new InputException(
            name
                + ": two sheets of the surface touch in the single point "
                + Text.point(soup.vertex(corners[start]))
                + ". Move them apart, or unite them.");
      }
      hasFan[corners[start]] = true;
      for (int edge = start; !walked[edge]; edge = Triangles.next(mates[edge])) {
        walked[edge] = true;
      }
    }
  }

  private static int[] halfEdges(int[] mates, int kind) {
    return IntStream.range(0, mates.length).filter(edge -> mates[edge] == kind).toArray();
  }

  private static String describeHoles(Soup soup, int[] open) {
    int[] corners = soup.corners();
    int[] leader = IntStream.range(0, soup.vertexCount()).toArray();
    for (int edge : open) {
      leader[find(leader, corners[edge])] = find(leader, corners[Triangles.next(edge)]);
    }
    Map<Integer, Long> rims =
        Arrays.stream(open)
            .mapToObj(edge -> find(leader, corners[edge]))
            .collect(Collectors.groupingBy(rim -> rim, TreeMap::new, Collectors.counting()));
    Map.Entry<Integer, Long> largest =
        Collections.max(rims.entrySet(), Map.Entry.comparingByValue());
    Vec3 sum = Vec3.ZERO;
    for (int edge : open) {
      if (find(leader, corners[edge]) == largest.getKey()) {
        sum = sum.plus(soup.vertex(corners[edge])).plus(soup.vertex(corners[Triangles.next(edge)]));
      }
    }
    return "the surface is not closed: it has "
        + (rims.size() == 1 ? "a hole" : Text.count(rims.size(), "", "holes, the largest"))
        + " of "
        + Text.count(largest.getValue(), "edge", "edges")
        + " near "
        + Text.point(sum.times(0.5 / largest.getValue()))
        + ", with the vertex "
        + Text.point(soup.vertex(largest.getKey()))
        + " on its rim. Fill the hole in a mesh editor, or export the body as a watertight solid;"
        + " a sheet needs a thickness.";
  }

  private static int find(int[] leader, int vertex) {
    int at = vertex;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }
}
