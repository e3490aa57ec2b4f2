package org.sonobem.geometry.repair;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.linalg.DisjointSets;

/** Says where triangles do not form closed surfaces, with the remedy. */
final class Manifold {
  private Manifold() {}

  static boolean has(int[] mates, int kind) {
    return Arrays.stream(mates).anyMatch(mate -> mate == kind);
  }

  static boolean isClosed(int[] mates) {
    return Arrays.stream(mates).allMatch(mate -> mate >= 0);
  }

  /**
   * Describes the first branched edge, of those with an odd number of triangles if there are any.
   */
  static String describeBranch(Soup soup, int[] mates) {
    int[] branched = halfEdges(mates, EdgeTable.BRANCHED);
    int[] cycles = soup.cycles();
    int edge =
        Arrays.stream(branched)
            .filter(other -> EdgeTable.onEdge(cycles, other).length % 2 == 1)
            .findFirst()
            .orElse(branched[0]);
    return "the surface has an inner wall, or a sheet attached to it: three or more triangles meet"
        + " at the edge from "
        + Text.point(soup.start(edge))
        + " to "
        + Text.point(soup.end(edge))
        + ". Give the solid and the sheet a [[body]] each, picked with `group`; or set `sheet = true` for all of it; or repair it, so that every edge has two triangles";
  }

  private static int[] halfEdges(int[] mates, int kind) {
    return IntStream.range(0, mates.length).filter(edge -> mates[edge] == kind).toArray();
  }

  static String describeHoles(Soup soup, int[] mates) {
    int[] open = halfEdges(mates, EdgeTable.OPEN);
    int[] corners = soup.corners();
    DisjointSets joined = new DisjointSets(soup.vertexCount());
    for (int edge : open) {
      joined.join(corners[edge], corners[Triangles.next(edge)]);
    }
    Map<Integer, Long> rims =
        Arrays.stream(open)
            .mapToObj(edge -> joined.find(corners[edge]))
            .collect(Collectors.groupingBy(rim -> rim, TreeMap::new, Collectors.counting()));
    Map.Entry<Integer, Long> largest =
        Collections.max(rims.entrySet(), Map.Entry.comparingByValue());
    Vec3 sum = Vec3.ZERO;
    for (int edge : open) {
      if (joined.find(corners[edge]) == largest.getKey()) {
        sum = sum.plus(soup.start(edge)).plus(soup.end(edge));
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
        + " on its rim. If it has no thickness, set `sheet = true`; if it is half of a body, close it with a [[mirror]]; else repair it: export it watertight, or fill the hole in a mesh editor";
  }
}
