package org.sonobem.geometry.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Closes the cracks that rounding and CAD tessellators leave. Only vertices on open edges take
 * part, so the short edges of a sound surface are never touched.
 */
final class Seams {
  /**
   * How wide a crack may be.
   *
   * @param gaps those tried in turn, as shares of the mesh's size
   * @param local a gap above this share of the triangles beside it is a hole, however small they
   *     are
   * @param mostAlike the cosine up to which the surfaces beyond two rims may run the same way
   */
  record Width(List<Double> gaps, double local, double mostAlike) {}

  static final Width NARROW = new Width(List.of(2e-7, 2e-6, 2e-5, 1e-4), 0.02, 1);

  /** The two faces of a thin wall are not joined: they lack the strip between them. */
  static final Width WIDE = new Width(List.of(1e-4, 4e-4, 2e-3, 1e-2), 0.3, 0.8);

  private final Soup soup;
  private final Width width;
  private int[] mates;

  /** How many more vertices may be looked at. Only long edges in a tangle pass so many. */
  private long searchLeft;

  private int welded;
  private int junctions;
  private double widestGap;
  private double widestJunction;

  Seams(Soup soup, Width width) {
    this.width = width;
    this.soup = soup;
    mates = soup.mates();
    searchLeft = 20_000_000 + 300L * soup.triangleCount();
  }

  /** Returns the mates of the half-edges as they then are. */
  int[] close(double size, RepairLog log) {
    for (int i = 0; i < width.gaps().size() && isOpen(); i++) {
      Repair.report(soup.job, 0.5 * i / width.gaps().size(), "closing cracks");
      weld(width.gaps().get(i) * size);
    }
    for (int i = 0; i < width.gaps().size() && isOpen(); i++) {
      // A pass mends one edge of a triangle.
      for (int pass = 0; pass < 3 && isOpen(); pass++) {
        Repair.report(soup.job, 0.5 + 0.5 * i / width.gaps().size(), "closing cracks");
        if (!splitAtJunctions(width.gaps().get(i) * size)) {
          break;
        }
      }
    }
    log.note(
        "welded %s across gaps of up to " + Text.number(widestGap), welded, "vertex", "vertices");
    log.note("closed %s", junctions, "T-junction", "T-junctions");
    log.move(Math.max(widestGap, widestJunction));
    return mates;
  }

  /** Whether there are cracks left, and time for them. */
  private boolean isOpen() {
    return searchLeft > 0 && Manifold.has(mates, EdgeTable.OPEN);
  }

  private void weld(double gap) {
    OpenVertices rim = new OpenVertices();
    int[] target = IntStream.range(0, soup.vertexCount()).toArray();
    int before = welded;
    for (int vertex : rim.vertices) {
      soup.job.checkCancelled();
      if (target[vertex] != vertex) {
        continue;
      }
      Vec3 here = soup.vertex(vertex);
      IntConsumer join =
          other -> {
            double distance = here.distanceTo(soup.vertex(other));
            if (other > vertex
                && target[other] == other
                && rim.faces(other, rim.inward[vertex])
                && distance <= Math.min(gap, Math.min(rim.allowed[vertex], rim.allowed[other]))) {
              target[other] = vertex;
              welded++;
              widestGap = Math.max(widestGap, distance);
            }
          };
      rim.near(here, here, Math.min(gap, rim.allowed[vertex]), join);
    }
    if (welded > before) {
      int[] corners = soup.corners();
      Arrays.setAll(corners, i -> target[corners[i]]);
      soup.dropUselessTriangles();
      mates = soup.mates();
    }
  }

  /** Splits open edges at the open vertices that lie on them. */
  private boolean splitAtJunctions(double gap) {
    OpenVertices rim = new OpenVertices();
    int[] corners = soup.corners();
    IntList result = new IntList();
    IntList parents = new IntList();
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
        parents.add(at / 3);
        Vec3 point = soup.vertex(stop);
        double off = Triangles.distanceToSegment(point, soup.start(edge), soup.end(edge));
        widestJunction = Math.max(widestJunction, off);
        from = stop;
        junctions++;
      }
      result.add(from, corners[Triangles.next(edge)], corners[Triangles.previous(edge)]);
      parents.add(at / 3);
    }
    if (result.size() == corners.length) {
      return false;
    }
    soup.replace(result.toArray(), parents.toArray());
    mates = soup.mates();
    return true;
  }

  private List<Integer> verticesOn(int edge, OpenVertices rim, double gap) {
    soup.job.checkCancelled();
    int[] corners = soup.corners();
    Vec3 from = soup.start(edge);
    Vec3 to = soup.end(edge);
    double reach = Math.min(gap, width.local() * from.distanceTo(to));
    List<Integer> stops = new ArrayList<>();
    IntConsumer collect =
        vertex -> {
          Vec3 point = soup.vertex(vertex);
          if (vertex != corners[Triangles.previous(edge)]
              && rim.faces(vertex, inward(edge))
              && Math.min(point.distanceTo(from), point.distanceTo(to)) > reach
              && point.distanceTo(Triangles.nearestPoint(point, from, to)) <= reach) {
            stops.add(vertex);
          }
        };
    rim.near(from, to, reach, collect);
    stops.sort(Comparator.comparingDouble(vertex -> soup.vertex(vertex).distanceTo(from)));
    return stops;
  }

  /** The direction from an edge into its triangle. */
  private Vec3 inward(int edge) {
    return soup.areaVector(edge / 3).cross(soup.end(edge).minus(soup.start(edge))).unit();
  }

  /** The vertices of the open edges. */
  private final class OpenVertices {
    private final double[] allowed = new double[soup.vertexCount()];
    private final Vec3[] inward = new Vec3[soup.vertexCount()];
    private final int[] vertices;
    private final TriangleTree tree;

    OpenVertices() {
      Arrays.fill(inward, Vec3.ZERO);
      int[] corners = soup.corners();
      for (int edge = 0; edge < corners.length; edge++) {
        if (mates[edge] == EdgeTable.OPEN) {
          int from = corners[edge];
          int to = corners[Triangles.next(edge)];
          double gap = width.local() * soup.vertex(from).distanceTo(soup.vertex(to));
          allowed[from] = Math.max(allowed[from], gap);
          allowed[to] = Math.max(allowed[to], gap);
          inward[from] = inward[from].plus(inward(edge));
          inward[to] = inward[to].plus(inward(edge));
        }
      }
      vertices = IntStream.range(0, allowed.length).filter(v -> allowed[v] > 0).toArray();
      tree =
          TriangleTree.ofPoints(Meshes.coordinates(vertices.length, i -> soup.vertex(vertices[i])));
    }

    boolean faces(int vertex, Vec3 otherInward) {
      return !(Triangles.cosine(inward[vertex], otherInward) > width.mostAlike());
    }

    void near(Vec3 from, Vec3 to, double gap, IntConsumer visitor) {
      if (searchLeft > 0) {
        IntConsumer counted =
            index -> {
              searchLeft--;
              visitor.accept(vertices[index]);
            };
        tree.alongLine(from, to.minus(from), 1, gap, counted);
      }
    }
  }
}
