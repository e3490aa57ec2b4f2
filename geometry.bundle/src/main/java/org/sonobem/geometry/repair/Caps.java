package org.sonobem.geometry.repair;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Spans the rim of a hole with triangles on its own vertices.
 *
 * @param edges those that already join vertices of rims, by undirected key
 * @param normals by the key of a rim's edge, the normal of a triangle on it that would continue the
 *     surface
 */
record Caps(Soup soup, Set<Long> edges, Map<Long, Vec3> normals) {
  /** The search of all triangulations costs the cube of this. */
  private static final int LONGEST_SEARCH = 100;

  /** A rim is flat if it leaves its plane by less than this share of its radius. */
  private static final double FLAT_RIM = 1e-3;

  private static final int CHORD_ENDS = 200;
  private static final double SHAPE_COST = 0.02;
  private static final double FAULT_COST = 100;

  /** The corners of triangles that run as the rim does. */
  int[] span(int[] whole) {
    IntList corners = new IntList();
    Deque<int[]> rims = new ArrayDeque<>();
    rims.add(whole);
    while (!rims.isEmpty()) {
      soup.job.checkCancelled();
      int[] rim = rims.pop();
      if (rim.length > 3 && spanInPlane(rim, corners)) {
        continue;
      }
      if (rim.length <= LONGEST_SEARCH) {
        search(rim, corners);
      } else {
        halve(rim, rims);
      }
    }
    return corners.toArray();
  }

  /** Triangulates the shadow of a rim that is flat or long, unless the shadow crosses itself. */
  private boolean spanInPlane(int[] rim, IntList corners) {
    Vec3 origin = soup.vertex(rim[0]);
    Vec3 normal = soup.areaVector(rim).unit();
    Vec3[] offsets =
        Arrays.stream(rim).mapToObj(v -> soup.vertex(v).minus(origin)).toArray(Vec3[]::new);
    double radius = Arrays.stream(offsets).mapToDouble(Vec3::length).max().orElseThrow();
    double warp = Arrays.stream(offsets).mapToDouble(p -> Math.abs(p.dot(normal))).max().orElse(0);
    if (!(normal.length() > 0.5) || (rim.length <= LONGEST_SEARCH && warp > FLAT_RIM * radius)) {
      return false;
    }
    Vec3 u = Triangles.perpendicular(normal);
    Vec3 v = normal.cross(u);
    int side = Triangulation.SIDE;
    Triangulation plane =
        new Triangulation(
            new int[] {-1, -1, -1},
            new Vec3[] {Vec3.ZERO, new Vec3(side, 0, 0), new Vec3(0, side, 0)});
    int[] sites = new int[rim.length];
    for (int i = 0; i < rim.length; i++) {
      soup.job.checkCancelled();
      int x = (int) (side * (0.25 + 0.1 * offsets[i].dot(u) / radius));
      int y = (int) (side * (0.25 + 0.1 * offsets[i].dot(v) / radius));
      sites[i] = plane.insert(new Triangulation.Site(x, y, i, new Vec3(x, y, 0)));
    }
    for (int i = 0; i < rim.length; i++) {
      soup.job.checkCancelled();
      if (!plane.constrain(sites[i], sites[(i + 1) % rim.length])) {
        return false;
      }
    }
    return keepInside(plane.triangles(), rim, corners);
  }

  /** A triangle is inside a simple polygon if it takes its corners in the polygon's order. */
  private boolean keepInside(int[] all, int[] rim, IntList corners) {
    IntList inside = new IntList();
    Map<Long, Integer> uses = new HashMap<>();
    for (int at = 0; at < all.length; at += 3) {
      int a = all[at];
      int b = all[at + 1];
      int c = all[at + 2];
      if (Math.min(a, Math.min(b, c)) >= 0 && Triangles.ascend(a, b, c)) {
        for (int edge = at; edge < at + 3; edge++) {
          int from = all[edge];
          int to = all[Triangles.next(edge)];
          if (to != (from + 1) % rim.length) {
            uses.merge(EdgeTable.undirectedKey(rim[from], rim[to]), 1, Integer::sum);
          }
          inside.add(rim[from]);
        }
      }
    }
    if (inside.size() != 3 * (rim.length - 2)
        || uses.size() != rim.length - 3
        || uses.keySet().stream().anyMatch(edges::contains)) {
      return false;
    }
    Arrays.stream(inside.toArray()).forEach(corners::add);
    return true;
  }

  /** Cuts a rim in two by the shortest chord that leaves each half a quarter of it. */
  private void halve(int[] rim, Deque<int[]> rims) {
    int count = rim.length;
    int stride = 1 + count / CHORD_ENDS;
    int from = 0;
    int to = count / 2;
    double shortest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i += stride) {
      for (int j = i + count / 4; j < Math.min(count, i + 3 * count / 4); j += stride) {
        double length = Triangles.squaredDistance(soup.vertex(rim[i]), soup.vertex(rim[j]));
        if (length < shortest && !edges.contains(EdgeTable.undirectedKey(rim[i], rim[j]))) {
          shortest = length;
          from = i;
          to = j;
        }
      }
    }
    edges.add(EdgeTable.undirectedKey(rim[from], rim[to]));
    rims.push(Arrays.copyOfRange(rim, from, to + 1));
    rims.push(IntStream.rangeClosed(to, from + count).map(i -> rim[i % count]).toArray());
  }

  /**
   * Finds the triangulation that is smallest and bends least from the surface round it, after
   * Barequet and Sharir, "Filling gaps in the boundary of a polyhedron", 1995.
   */
  private void search(int[] rim, IntList corners) {
    int count = rim.length;
    Vec3[] points = Arrays.stream(rim).mapToObj(soup::vertex).toArray(Vec3[]::new);
    Vec3[] beside = new Vec3[count];
    Arrays.setAll(
        beside, i -> normals.getOrDefault(EdgeTable.key(rim[i], rim[(i + 1) % count]), Vec3.ZERO));
    double fault =
        FAULT_COST
            * Arrays.stream(points).mapToDouble(p -> Triangles.squaredDistance(p, points[0])).sum();
    double[][] costs = new double[count][count];
    int[][] apexes = new int[count][count];
    for (int span = 2; span < count; span++) {
      for (int i = 0, k = span; k < count; i++, k++) {
        costs[i][k] = Double.POSITIVE_INFINITY;
        for (int j = i + 1; j < k; j++) {
          double cost = costs[i][j] + costs[j][k] + cost(points, beside, i, j, k, fault);
          if (cost < costs[i][k]) {
            costs[i][k] = cost;
            apexes[i][k] = j;
          }
        }
        if (span < count - 1 && edges.contains(EdgeTable.undirectedKey(rim[i], rim[k]))) {
          costs[i][k] += 2 * fault;
        }
      }
    }
    collect(rim, apexes, 0, count - 1, corners);
  }

  private static double cost(Vec3[] points, Vec3[] beside, int i, int j, int k, double fault) {
    Vec3 normal = Triangles.areaVector(points[i], points[j], points[k]);
    double ij = Triangles.squaredDistance(points[i], points[j]);
    double jk = Triangles.squaredDistance(points[j], points[k]);
    double ki = Triangles.squaredDistance(points[k], points[i]);
    double area = normal.length() / 2;
    return area
        + SHAPE_COST * (ij + jk + ki)
        + (area <= 100 * Soup.FLAT * (ij + jk + ki) ? fault : 0)
        + (j == i + 1 ? ij * bend(normal, beside[i]) : 0)
        + (k == j + 1 ? jk * bend(normal, beside[j]) : 0)
        + (k - i == points.length - 1 ? ki * bend(normal, beside[k]) : 0);
  }

  private static double bend(Vec3 normal, Vec3 beside) {
    return 1 - Triangles.cosine(normal, beside);
  }

  private static void collect(int[] rim, int[][] apexes, int i, int k, IntList corners) {
    if (k > i + 1) {
      corners.add(rim[i], rim[apexes[i][k]], rim[k]);
      collect(rim, apexes, i, apexes[i][k], corners);
      collect(rim, apexes, apexes[i][k], k, corners);
    }
  }
}
