package org.sonobem.geometry.remesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.geometry.mesh.Compound;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.ParallelLoop;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Thins the parts of dense surfaces that are not solved, many times faster than remeshing does. A
 * vertex falls onto a neighbour that lies near all its earlier planes (Garland and Heckbert, 1997).
 */
public final class Decimation {

  /** The mean distance from those planes, as a share of the element size. */
  private static final double TOLERANCE = 0.03;

  /**
   * A triangle may turn by an angle of this cosine, and keeps twice its area over this share of its
   * longest edge squared.
   */
  private static final double TURN = 0.8;

  private static final double SLENDER = 0.25;

  /** The passes end when one removes under this share of the triangles. */
  private static final double SETTLED = 0.05;

  private static final int ATTEMPTS = 4;

  private final Mesh given;
  private final BitSet fixed;
  private final double size;
  private final int[] corners;

  /**
   * For each vertex, the sum over its planes of their area times p pᵀ, where p is a plane's four
   * coefficients.
   */
  private final double[] quadrics;

  /** The vertex that each has fallen onto, or itself. */
  private final int[] heirs;

  private int[] alive;
  private int[] starts = new int[0];
  private int[] fans = new int[0];

  private Decimation(Mesh given, BitSet fixed, double size) {
    this.given = given;
    this.fixed = fixed;
    this.size = size;
    corners = given.corners();
    heirs = IntStream.range(0, given.vertexCount()).toArray();
    alive = IntStream.range(0, given.triangleCount()).toArray();
    quadrics = new double[16 * heirs.length];
    for (int triangle : alive) {
      Vec3 normal = given.normal(triangle);
      double area = given.area(triangle);
      double[] plane = {
        normal.x(), normal.y(), normal.z(), -normal.dot(given.position(triangle, 0))
      };
      for (int i = 0; i < 48; i++) {
        quadrics[16 * corners[3 * triangle + i / 16] + i % 16] +=
            area * plane[i % 4] * plane[i / 4 % 4];
      }
    }
  }

  /**
   * The same bodies, which still fit one another, with edges of up to a size except where they are
   * kept.
   */
  public static List<Mesh> of(List<Mesh> bodies, Predicate<Vec3> kept, double size, Job job) {
    Compound compound = new Compound(bodies, Mirrors.NONE);
    Mesh given = compound.mesh();
    BitSet fixed = new BitSet();
    int[] mates = EdgeTable.mates(given.corners(), given.vertexCount());
    for (int edge = 0; edge < mates.length; edge++) {
      if (mates[edge] < 0
          || given.tag(edge / 3) != given.tag(mates[edge] / 3)
          || kept.test(given.position(edge / 3, edge % 3))) {
        fixed.set(given.corner(edge / 3, edge % 3));
      }
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Decimation decimation = new Decimation(given, fixed, size);
      Mesh thinned = decimation.run(job);
      BitSet crossing = Crossings.vertices(thinned, job);
      if (crossing.isEmpty()) {
        return compound.bodies(thinned);
      }
      IntStream.range(0, given.vertexCount())
          .filter(vertex -> crossing.get(decimation.heir(vertex)))
          .forEach(fixed::set);
    }
    return bodies;
  }

  private int heir(int vertex) {
    return heirs[vertex] == vertex ? vertex : heir(heirs[vertex]);
  }

  private Mesh run(Job job) {
    for (double before = Double.POSITIVE_INFINITY; alive.length < (1 - SETTLED) * before; ) {
      before = alive.length;
      findFans();
      int[] wanted = new int[heirs.length];
      ParallelLoop.forEach(
          wanted.length,
          job,
          vertex -> wanted[vertex] = fixed.get(vertex) ? -1 : nearestPossible(vertex));
      BitSet changed = new BitSet();
      for (int vertex = 0; vertex < wanted.length; vertex++) {
        if (wanted[vertex] >= 0 && !changed.get(vertex) && !changed.get(wanted[vertex])) {
          collapse(vertex, wanted[vertex], changed);
        }
      }
      alive =
          Arrays.stream(alive)
              .filter(
                  t ->
                      corners[3 * t] != corners[3 * t + 1]
                          && corners[3 * t + 1] != corners[3 * t + 2]
                          && corners[3 * t + 2] != corners[3 * t])
              .toArray();
    }
    return new Mesh(
        given.coordinates(),
        Meshes.cornersOf(corners, alive),
        Arrays.stream(alive).map(given::tag).toArray());
  }

  /** The corners at each vertex. */
  private void findFans() {
    starts = new int[heirs.length + 1];
    fans = new int[3 * alive.length];
    for (int i = 0; i < fans.length; i++) {
      starts[corners[3 * alive[i / 3] + i % 3]]++;
    }
    for (int vertex = 0; vertex < heirs.length; vertex++) {
      starts[vertex + 1] += starts[vertex];
    }
    for (int i = 0; i < fans.length; i++) {
      int corner = 3 * alive[i / 3] + i % 3;
      fans[--starts[corners[corner]]] = corner;
    }
  }

  /** −1 if it can fall onto none. */
  private int nearestPossible(int vertex) {
    int best = -1;
    double shortest = size * size;
    for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
      int other = corners[Triangles.next(fans[i])];
      double length = Triangles.squaredDistance(given.vertex(vertex), given.vertex(other));
      if (length < shortest
          && isNearPlanes(vertex, other)
          && keepsShape(vertex, other)
          && sharedNeighbours(vertex, other) == 2) {
        best = other;
        shortest = length;
      }
    }
    return best;
  }

  private boolean isNearPlanes(int vertex, int other) {
    double[] place = {
      given.coordinate(other, 0), given.coordinate(other, 1), given.coordinate(other, 2), 1
    };
    double sum = 0;
    for (int i = 0; i < 16; i++) {
      sum += quadrics[16 * vertex + i] * place[i % 4] * place[i / 4];
    }
    return sum
        < Math.pow(TOLERANCE * size, 2)
            * (quadrics[16 * vertex] + quadrics[16 * vertex + 5] + quadrics[16 * vertex + 10]);
  }

  private boolean keepsShape(int vertex, int other) {
    for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
      int next = corners[Triangles.next(fans[i])];
      int last = corners[Triangles.previous(fans[i])];
      Vec3 side = given.vertex(last).minus(given.vertex(next));
      Vec3 arm = given.vertex(other).minus(given.vertex(next));
      Vec3 area = side.cross(arm);
      double longest =
          Math.max(side.dot(side), Math.max(arm.dot(arm), Triangles.squaredDistance(arm, side)));
      if (next != other
          && last != other
          && (longest > 2 * size * size
              || area.dot(area) < SLENDER * SLENDER * longest * longest
              || Triangles.cosine(area, side.cross(given.vertex(vertex).minus(given.vertex(next))))
                  < TURN)) {
        return false;
      }
    }
    return true;
  }

  private int sharedNeighbours(int vertex, int other) {
    int shared = 0;
    for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
      int neighbour = corners[Triangles.next(fans[i])];
      boolean found = false;
      for (int j = starts[other]; j < starts[other + 1]; j++) {
        found |=
            corners[Triangles.next(fans[j])] == neighbour
                || corners[Triangles.previous(fans[j])] == neighbour;
      }
      shared += found ? 1 : 0;
    }
    return shared;
  }

  private void collapse(int vertex, int other, BitSet changed) {
    for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
      changed.set(corners[Triangles.next(fans[i])]);
      corners[fans[i]] = other;
    }
    for (int i = 0; i < 16; i++) {
      quadrics[16 * other + i] += quadrics[16 * vertex + i];
    }
    heirs[vertex] = other;
    changed.set(vertex);
  }
}
