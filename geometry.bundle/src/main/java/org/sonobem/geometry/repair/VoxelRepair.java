package org.sonobem.geometry.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.sonobem.api.IntList;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.ParallelLoop;
import org.sonobem.geometry.mesh.Rays;
import org.sonobem.geometry.mesh.TriangleTree;

/**
 * The last resort: samples what a weighed soup encloses on a grid, and draws the surface through
 * the grid's tetrahedra. That surface is always a closed manifold that does not cross itself.
 *
 * <p>The votes follow Nooruddin and Turk, "Simplification and repair of polygonal models using
 * volumetric techniques", 2003; the drawing follows Doi and Koide, "An efficient method of
 * triangulating equi-valued surfaces by using tetrahedral cells", 1991.
 */
final class VoxelRepair {
  /** The limits on the grid's nodes, and on the cell faces that the surface would cover. */
  private static final double MOST_NODES = 8e6;

  private static final double MOST_FACES = 6e4;

  /** A vertex keeps this share of its edge from the nodes, so that there are no slivers. */
  private static final double MARGIN = 0.05;

  /** The order of the axes in the six paths across a cell; the first three are right-handed. */
  private static final int[][] PATHS = {
    {0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {0, 2, 1}, {1, 0, 2}, {2, 1, 0}
  };

  private record Hit(double distance, int change) {}

  private final Soup soup;
  private final TriangleTree tree;
  private final Rays rays;
  final double spacing;
  private final Vec3 origin;
  private final int[] counts = new int[3];
  private final int[] strides;
  private final byte[] votes;
  private final Map<Long, Integer> vertices = new HashMap<>();

  VoxelRepair(Soup soup) {
    this.soup = soup;
    tree = new TriangleTree(soup.compact());
    rays = new Rays(tree, 0);
    Bounds bounds = tree.mesh().bounds();
    Vec3 size = bounds.size();
    double step = Math.max(Math.sqrt(tree.mesh().area() / MOST_FACES), bounds.diameter() / 1e4);
    while ((size.x() / step + 4) * (size.y() / step + 4) * (size.z() / step + 4) > MOST_NODES) {
      step *= 1.05;
    }
    spacing = step;
    // The odd offsets keep the grid's lines off the edges of the triangles.
    origin = bounds.min().minus(new Vec3(1.4142, 1.5771, 1.3183).times(spacing));
    for (int axis = 0; axis < 3; axis++) {
      counts[axis] = (int) (size.get(axis) / spacing) + 4;
    }
    strides = new int[] {1, counts[0], counts[0] * counts[1]};
    votes = new byte[strides[2] * counts[2]];
  }

  /** Replaces the soup's triangles. */
  void run(Job job) {
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      int u = (axis + 1) % 3;
      int v = (axis + 2) % 3;
      Repair.report(job, axis / 4.0, "resampling");
      job.forEach(
          counts[u] * counts[v],
          (line, worker) ->
              vote(line % counts[u] * strides[u] + line / counts[u] * strides[v], along));
    }
    Repair.report(job, 0.75, "resampling");
    IntList corners = new IntList();
    for (int node = 0; node + strides[2] + strides[1] + 1 < votes.length; node++) {
      job.checkCancelled();
      for (int path = 0; path < PATHS.length; path++) {
        int second = node + strides[PATHS[path][0]];
        int third = second + strides[PATHS[path][1]];
        int last = third + strides[PATHS[path][2]];
        draw(new int[] {node, path < 3 ? second : third, path < 3 ? third : second, last}, corners);
      }
    }
    int[] tags = new int[corners.size() / 3];
    if (tree.mesh().isTagged()) {
      ParallelLoop.forEach(
          tags.length, job, t -> tags[t] = tagNear(corners.range(3 * t, 3 * t + 3)));
    }
    soup.keep(triangle -> false);
    soup.append(corners.toArray(), tags);
  }

  private int tagNear(int[] triangle) {
    Vec3 sum = Arrays.stream(triangle).mapToObj(soup::vertex).reduce(Vec3.ZERO, Vec3::plus);
    return tree.mesh().tag(tree.nearest(sum.times(1.0 / 3)).triangle());
  }

  /**
   * Votes on the nodes of a line: by their winding number, or by the parity of the weightless
   * triangles before them. A line that meets an odd number of those has found a wall or a crack.
   */
  private void vote(int first, int axis) {
    Vec3 start = position(first);
    Vec3 direction = Vec3.ZERO.with(axis, 1);
    List<Hit> hits = new ArrayList<>();
    IntUnaryOperator change = t -> soup.weight(t) * (soup.areaVector(t).get(axis) < 0 ? 1 : -1);
    rays.along(
        start, direction, (t, distance) -> hits.add(new Hit(distance, change.applyAsInt(t))));
    hits.sort(Comparator.comparingDouble(Hit::distance));
    long loose = hits.stream().filter(hit -> hit.change() == 0).count();
    int winding = 0;
    int passed = 0;
    for (int i = 0, next = 0; i < counts[axis]; i++) {
      for (; next < hits.size() && hits.get(next).distance() < i * spacing; next++) {
        winding += hits.get(next).change();
        passed += hits.get(next).change() == 0 ? 1 : 0;
      }
      boolean between = passed > 0 && passed < loose;
      boolean inside =
          next < hits.size() && (winding > 0 || (between && (loose % 2 == 1 || passed % 2 == 1)));
      votes[first + i * strides[axis]] += (byte) (inside ? 1 : 0);
    }
  }

  /** Draws the surface through a right-handed tetrahedron. */
  private void draw(int[] nodes, IntList corners) {
    int[] sorted = new int[4];
    int inside = 0;
    int outside = 0;
    int swaps = 0;
    for (int node : nodes) {
      swaps += outside;
      if (votes[node] >= 2) {
        sorted[inside++] = node;
      } else {
        sorted[3 - outside++] = node;
      }
    }
    if (inside == 0 || outside == 0) {
      return;
    }
    if (swaps % 2 == 1) {
      int at = inside >= 2 ? 0 : 2;
      int held = sorted[at];
      sorted[at] = sorted[at + 1];
      sorted[at + 1] = held;
    }
    int a = sorted[0];
    int b = sorted[1];
    int c = sorted[2];
    int d = sorted[3];
    if (inside == 1) {
      corners.add(vertex(a, b), vertex(a, c), vertex(a, d));
    } else if (inside == 3) {
      corners.add(vertex(a, d), vertex(b, d), vertex(c, d));
    } else {
      corners.add(vertex(a, c), vertex(a, d), vertex(b, d));
      corners.add(vertex(a, c), vertex(b, d), vertex(b, c));
    }
  }

  /** The vertex where the way in from an outer node first meets the soup. */
  private int vertex(int inner, int outer) {
    return vertices.computeIfAbsent(
        EdgeTable.key(inner, outer),
        key -> {
          Vec3 start = position(outer);
          Vec3 way = position(inner).minus(start);
          double share = rays.freeRun(start, way.unit(), -1, way.length()) / way.length();
          share = share >= 1 ? 0.5 : Math.max(MARGIN, Math.min(1 - MARGIN, share));
          return soup.addVertex(start.plus(way.times(share)));
        });
  }

  private Vec3 position(int node) {
    int y = node / strides[1] % counts[1];
    int z = node / strides[2];
    return origin.plus(new Vec3(node % counts[0], y, z).times(spacing));
  }
}
