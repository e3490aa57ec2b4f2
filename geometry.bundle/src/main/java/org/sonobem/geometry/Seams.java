package org.sonobem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;

/**
 * Closes the cracks that rounding and CAD tessellators leave. Only vertices on open edges take
 * part, so the short edges of a sound surface are never touched.
 */
final class Seams {
  /** The gaps tried in turn, as shares of the mesh's size. */
  private static final double[] GAPS = {2e-7, 2e-6, 2e-5, 1e-4};

  /** A gap above this share of the triangles beside it is a hole, however small they are. */
  private static final double WIDEST_LOCAL_GAP = 0.02;

  private final Soup soup;
  private int[] mates;
  private int welded;
  private int junctions;
  private double widestGap;

  Seams(Soup soup) {
    this.soup = soup;
    mates = EdgeTable.mates(soup.corners(), soup.vertexCount());
  }

  /** The mates of the half-edges as they now are. */
  int[] mates() {
    return mates;
  }

  int weldedVertices() {
    return welded;
  }

  int splitEdges() {
    return junctions;
  }

  double widestGap() {
    return widestGap;
  }

  void close(double size, Job job) {
    for (int i = 0; i < GAPS.length && isOpen(); i++) {
      job.checkCancelled();
      weld(GAPS[i] * size);
    }
    for (int i = 0; i < GAPS.length && isOpen(); i++) {
      // A pass mends one edge of a triangle.
      for (int pass = 0; pass < 3 && isOpen(); pass++) {
        job.checkCancelled();
        if (!splitAtJunctions(GAPS[i] * size)) {
          break;
        }
      }
    }
  }

  private boolean isOpen() {
    return Arrays.stream(mates).anyMatch(mate -> mate == EdgeTable.OPEN);
  }

  private void weld(double gap) {
    Rim rim = new Rim();
    int[] target = IntStream.range(0, soup.vertexCount()).toArray();
    int before = welded;
    for (int vertex : rim.vertices) {
      if (target[vertex] != vertex) {
        continue;
      }
      Vec3 here = soup.vertex(vertex);
      rim.near(
          here,
          here,
          Math.min(gap, rim.allowed[vertex]),
          other -> {
            double distance = here.distanceTo(soup.vertex(other));
            if (other > vertex
                && target[other] == other
                && distance <= Math.min(gap, Math.min(rim.allowed[vertex], rim.allowed[other]))) {
              target[other] = vertex;
              welded++;
              widestGap = Math.max(widestGap, distance);
            }
          });
    }
    if (welded > before) {
      int[] corners = soup.corners();
      Arrays.setAll(corners, i -> target[corners[i]]);
      soup.dropUselessTriangles();
      mates = EdgeTable.mates(soup.corners(), soup.vertexCount());
    }
  }

  /** Splits open edges at the open vertices that lie on them. */
  private boolean splitAtJunctions(double gap) {
    Rim rim = new Rim();
    int[] corners = soup.corners();
    IntList result = new IntList();
    for (int at = 0; at < corners.length; at += 3) {
      int edge = at - 1;
      List<Integer> stops = List.of();
      while (stops.isEmpty() && edge < at + 2) {
        edge++;
        stops = mates[edge] == EdgeTable.OPEN ? verticesOn(edge, rim, gap) : stops;
      }
      int from = corners[edge];
      for (int stop : stops) {
        result.add(from, stop, corners[Triangles.previous(edge)]);
        from = stop;
        junctions++;
      }
      result.add(from, corners[Triangles.next(edge)], corners[Triangles.previous(edge)]);
    }
    if (result.size() == corners.length) {
      return false;
    }
    soup.replaceCorners(result.toArray());
    mates = EdgeTable.mates(soup.corners(), soup.vertexCount());
    return true;
  }

  private List<Integer> verticesOn(int edge, Rim rim, double gap) {
    int[] corners = soup.corners();
    Vec3 from = soup.vertex(corners[edge]);
    Vec3 to = soup.vertex(corners[Triangles.next(edge)]);
    double reach = Math.min(gap, WIDEST_LOCAL_GAP * from.distanceTo(to));
    List<Integer> stops = new ArrayList<>();
    rim.near(
        from,
        to,
        reach,
        vertex -> {
          Vec3 point = soup.vertex(vertex);
          if (vertex != corners[Triangles.previous(edge)]
              && Math.min(point.distanceTo(from), point.distanceTo(to)) > reach
              && point.distanceTo(Triangles.nearestPoint(point, from, to)) <= reach) {
            stops.add(vertex);
          }
        });
    stops.sort(Comparator.comparingDouble(vertex -> soup.vertex(vertex).distanceTo(from)));
    return stops;
  }

  /** The vertices of the open edges. */
  private final class Rim {
    private final double[] allowed = new double[soup.vertexCount()];
    private final int[] vertices;
    private final TriangleTree tree;

    Rim() {
      int[] corners = soup.corners();
      for (int edge = 0; edge < corners.length; edge++) {
        if (mates[edge] == EdgeTable.OPEN) {
          int from = corners[edge];
          int to = corners[Triangles.next(edge)];
          double gap = WIDEST_LOCAL_GAP * soup.vertex(from).distanceTo(soup.vertex(to));
          allowed[from] = Math.max(allowed[from], gap);
          allowed[to] = Math.max(allowed[to], gap);
        }
      }
      vertices = IntStream.range(0, allowed.length).filter(v -> allowed[v] > 0).toArray();
      double[] points = new double[3 * vertices.length];
      Arrays.setAll(points, i -> soup.vertex(vertices[i / 3]).get(i % 3));
      tree = TriangleTree.ofPoints(points);
    }

    void near(Vec3 from, Vec3 to, double gap, IntConsumer visitor) {
      tree.alongLine(from, to.minus(from), 1, gap, index -> visitor.accept(vertices[index]));
    }
  }
}
