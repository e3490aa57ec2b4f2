package org.sonobem.geometry.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Meshes;

/** Rows of narrow triangles along some edges of a mesh. */
final class Rows {
  /** Where the rows end, as shares of a triangle's width. */
  static final double[] ENDS = {0.4, 0.12, 0.025};

  private final Mesh mesh;

  /** At each vertex of such an edge, how many rows it gets, and how wide its triangles are. */
  private final int[] counts;

  private final double[] widths;

  /** For each edge from such a vertex across a face, its first new vertex. */
  private final Map<Long, Integer> cuts = new HashMap<>();

  Rows(Mesh mesh) {
    this.mesh = mesh;
    counts = new int[mesh.vertexCount()];
    widths = new double[counts.length];
  }

  /** Asks for at least so many rows at a vertex. */
  synchronized void add(int vertex, int count, double width) {
    counts[vertex] = Math.max(counts[vertex], count);
    widths[vertex] = Math.max(widths[vertex], width);
  }

  /** The same surface, split further; or the same mesh, if it gets no row. */
  Mesh divided() {
    List<Vec3> added = cutSpokes();
    if (added.isEmpty()) {
      return mesh;
    }
    IntList corners = new IntList();
    IntList tags = new IntList();
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      divide(triangle, corners);
      while (tags.size() < corners.size() / 3) {
        tags.add(mesh.tag(triangle));
      }
    }
    int given = mesh.vertexCount();
    double[] coordinates =
        Meshes.coordinates(
            given + added.size(), v -> v < given ? mesh.vertex(v) : added.get(v - given));
    return new Mesh(coordinates, corners.toArray(), tags.toArray());
  }

  /** The new vertices, on each edge towards the rim. */
  private List<Vec3> cutSpokes() {
    List<Vec3> added = new ArrayList<>();
    // An edge on a rim has one triangle, and may run either way.
    for (int step = 1; step <= 2; step++) {
      for (int corner = 0; corner < 3 * mesh.triangleCount(); corner++) {
        int rim = mesh.corner(corner / 3, corner % 3);
        int other = mesh.corner(corner / 3, (corner + step) % 3);
        if (counts[rim] > 0
            && counts[other] == 0
            && mesh.vertex(rim).distanceTo(mesh.vertex(other)) > widths[rim] / 2
            && cuts.putIfAbsent(EdgeTable.key(rim, other), mesh.vertexCount() + added.size())
                == null) {
          for (int row = 0; row < counts[rim]; row++) {
            added.add(
                mesh.vertex(rim).plus(mesh.vertex(other).minus(mesh.vertex(rim)).times(ENDS[row])));
          }
        }
      }
    }
    return added;
  }

  /** At most two sides of a triangle are cut, and a ladder of triangles goes between them. */
  private void divide(int triangle, IntList corners) {
    int base = 0;
    while (along(mesh.corner(triangle, base), mesh.corner(triangle, (base + 1) % 3)).length > 1) {
      base++;
    }
    int apex = mesh.corner(triangle, (base + 2) % 3);
    int[] left = along(apex, mesh.corner(triangle, base));
    int[] right = along(apex, mesh.corner(triangle, (base + 1) % 3));
    corners.add(apex, left[0], right[0]);
    for (int i = 0, j = 0; i + j < left.length + right.length - 2; ) {
      // Rungs pair the same rows, which count from the far end if the rim is at the apex.
      boolean leftFirst = counts[apex] > 0 ? left.length - i >= right.length - j : i <= j;
      if (j + 1 == right.length || (leftFirst && i + 1 < left.length)) {
        corners.add(left[i], left[++i], right[j]);
      } else {
        corners.add(left[i], right[j + 1], right[j++]);
      }
    }
  }

  /** The vertices of an edge in order, without its first. */
  private int[] along(int from, int to) {
    int outward = counts[from] > 0 ? cuts.getOrDefault(EdgeTable.key(from, to), 0) : 0;
    int inward = counts[to] > 0 ? cuts.getOrDefault(EdgeTable.key(to, from), 0) : 0;
    int count = outward > 0 ? counts[from] : inward > 0 ? counts[to] : 0;
    int[] vertices = new int[count + 1];
    Arrays.setAll(vertices, i -> outward > 0 ? outward + count - 1 - i : inward + i);
    vertices[count] = to;
    return vertices;
  }
}
