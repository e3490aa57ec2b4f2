package org.sonobem.geometry.repair;

import static org.sonobem.geometry.mesh.EdgeTable.undirectedKey;
import static org.sonobem.geometry.mesh.Triangles.next;
import static org.sonobem.geometry.repair.Triangulation.SIDE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Triangles;

/**
 * The points and segments at which triangles are to be cut. A point on an edge cuts all triangles
 * on that edge, so a closed surface stays closed whatever the rounding.
 */
final class Cuts {
  /** The direction along which segments are sorted; no real edge is at right angles to it. */
  private static final Vec3 SWEEP = new Vec3(0.67, 0.57, 0.47).unit();

  private final Soup soup;
  private final SnapPoints snaps;
  private final double tolerance;
  private final Map<Long, Set<Integer>> onEdges = new HashMap<>();
  private final Map<Integer, Set<Integer>> inside = new HashMap<>();
  private final Map<Integer, Set<Long>> segments = new TreeMap<>();

  Cuts(Soup soup, SnapPoints snaps, double tolerance) {
    this.soup = soup;
    this.snaps = snaps;
    this.tolerance = tolerance;
  }

  /** Puts a vertex on the edge of a half-edge. */
  void addOnEdge(int edge, int vertex) {
    int from = soup.corners()[edge];
    int to = soup.corners()[next(edge)];
    double share = share(vertex, from, to);
    if (vertex != from && vertex != to && share > 0 && share < 1) {
      onEdges.computeIfAbsent(undirectedKey(from, to), key -> new TreeSet<>()).add(vertex);
    }
  }

  /** Puts a vertex in a triangle, or on those of its edges that it is close to. */
  void add(int triangle, int vertex) {
    int[] corners = soup.corners();
    int at = 3 * triangle;
    if (corners[at] == vertex || corners[at + 1] == vertex || corners[at + 2] == vertex) {
      return;
    }
    boolean onEdge = false;
    for (int edge = at; edge < at + 3; edge++) {
      if (isNear(vertex, corners[edge], corners[next(edge)])) {
        addOnEdge(edge, vertex);
        onEdge = true;
      }
    }
    if (!onEdge) {
      inside.computeIfAbsent(triangle, key -> new LinkedHashSet<>()).add(vertex);
    }
  }

  /** Asks for an edge between two vertices of a triangle. */
  void addSegment(int triangle, int from, int to) {
    segments.computeIfAbsent(triangle, key -> new LinkedHashSet<>()).add(undirectedKey(from, to));
  }

  /** Splits the segments of each triangle where they meet; false if that takes too many steps. */
  boolean crossSegments(long mostSteps, int mostVertices) {
    long steps = 0;
    for (Map.Entry<Integer, Set<Long>> entry : segments.entrySet()) {
      if (entry.getValue().size() < 2) {
        continue;
      }
      List<Segment> all = new ArrayList<>();
      entry.getValue().forEach(key -> all.add(new Segment(key)));
      all.sort(Comparator.comparingDouble(segment -> segment.low));
      for (int i = 0; i < all.size(); i++) {
        soup.job.checkCancelled();
        for (int j = i + 1; j < all.size() && all.get(j).low <= all.get(i).high; j++, steps++) {
          cross(entry.getKey(), all.get(i), all.get(j));
        }
        if (steps > mostSteps || soup.vertexCount() > mostVertices) {
          return false;
        }
      }
      entry.getValue().clear();
      for (Segment segment : all) {
        int from = segment.from;
        for (int stop : along(segment.stops, segment.from, segment.to)) {
          entry.getValue().add(undirectedKey(from, stop));
          from = stop;
        }
        entry.getValue().add(undirectedKey(from, segment.to));
      }
    }
    return true;
  }

  private void cross(int triangle, Segment first, Segment second) {
    first.stopAtEndsOf(second);
    second.stopAtEndsOf(first);
    Vec3 a = soup.vertex(first.from);
    Vec3 b = soup.vertex(first.to);
    Vec3 point =
        Triangles.passing(a, b, soup.vertex(second.from), soup.vertex(second.to), tolerance);
    if (point != null) {
      int vertex = snaps.at(point);
      add(triangle, vertex);
      first.stops.add(vertex);
      second.stops.add(vertex);
    }
  }

  boolean touches(int triangle) {
    return inside.containsKey(triangle)
        || !onEdge(3 * triangle).isEmpty()
        || !onEdge(3 * triangle + 1).isEmpty()
        || !onEdge(3 * triangle + 2).isEmpty();
  }

  /** The corners of a triangle's pieces. A sliver's pieces may name a vertex twice. */
  int[] pieces(int triangle) {
    int at = 3 * triangle;
    int[] corners = {soup.corners()[at], soup.corners()[at + 1], soup.corners()[at + 2]};
    Vec3[] places = {soup.start(at), soup.start(at + 1), soup.start(at + 2)};
    Triangulation plane = new Triangulation(corners, places);
    Map<Integer, Integer> sites = new HashMap<>();
    for (int i = 0; i < 3; i++) {
      sites.put(corners[i], i);
    }
    for (int i = 0; i < 3; i++) {
      int low = Math.min(corners[i], corners[next(i)]);
      int high = Math.max(corners[i], corners[next(i)]);
      List<Integer> stops = along(onEdge(at + i), low, high);
      int step = 0;
      int left = stops.size();
      for (int vertex : stops) {
        soup.job.checkCancelled();
        step = Math.min(SIDE - left--, Math.max(step + 1, (int) (SIDE * share(vertex, low, high))));
        int[] shares = new int[3];
        shares[i] = corners[i] == low ? SIDE - step : step;
        shares[next(i)] = SIDE - shares[i];
        sites.putIfAbsent(vertex, plane.insert(site(shares[1], shares[2], vertex)));
      }
    }
    Vec3 normal = soup.areaVector(triangle);
    double scale = SIDE / normal.dot(normal);
    for (int vertex : inside.getOrDefault(triangle, Set.of())) {
      soup.job.checkCancelled();
      Vec3 point = soup.vertex(vertex);
      int x = (int) (scale * Triangles.areaVector(places[0], point, places[2]).dot(normal));
      int y = (int) (scale * Triangles.areaVector(places[0], places[1], point).dot(normal));
      if (!sites.containsKey(vertex) && x > 0 && y > 0 && (long) x + y < SIDE) {
        sites.put(vertex, plane.insert(site(x, y, vertex)));
      }
    }
    for (long segment : segments.getOrDefault(triangle, Set.of())) {
      soup.job.checkCancelled();
      Integer from = sites.get(EdgeTable.from(segment));
      Integer to = sites.get(EdgeTable.to(segment));
      if (from != null && to != null) {
        plane.constrain(from, to);
      }
    }
    return plane.triangles();
  }

  boolean isNear(int vertex, int from, int to) {
    return Triangles.distanceToSegment(soup.vertex(vertex), soup.vertex(from), soup.vertex(to))
        <= tolerance;
  }

  private Triangulation.Site site(int x, int y, int vertex) {
    return new Triangulation.Site(x, y, vertex, soup.vertex(vertex));
  }

  private Set<Integer> onEdge(int edge) {
    int[] corners = soup.corners();
    return onEdges.getOrDefault(undirectedKey(corners[edge], corners[next(edge)]), Set.of());
  }

  private List<Integer> along(Set<Integer> vertices, int from, int to) {
    return vertices.stream()
        .filter(vertex -> vertex != from && vertex != to)
        .sorted(Comparator.comparingDouble(vertex -> share(vertex, from, to)))
        .toList();
  }

  private double share(int vertex, int from, int to) {
    Vec3 along = soup.vertex(to).minus(soup.vertex(from));
    return soup.vertex(vertex).minus(soup.vertex(from)).dot(along) / along.dot(along);
  }

  private final class Segment {
    private final int from;
    private final int to;
    private final double low;
    private final double high;
    private final Set<Integer> stops = new TreeSet<>();

    Segment(long key) {
      from = EdgeTable.from(key);
      to = EdgeTable.to(key);
      double first = SWEEP.dot(soup.vertex(from));
      double second = SWEEP.dot(soup.vertex(to));
      low = Math.min(first, second) - tolerance;
      high = Math.max(first, second);
    }

    void stopAtEndsOf(Segment other) {
      for (int end : new int[] {other.from, other.to}) {
        if (isNear(end, from, to)) {
          stops.add(end);
        }
      }
    }
  }
}
