package org.sonobem.geometry.mesh;

import static org.sonobem.geometry.mesh.Triangles.next;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.linalg.DisjointSets;

/**
 * A mesh made into closed surfaces. It is cut along each edge that does not have two triangles
 * facing one way, and each rim gets a fan of ghost triangles round a vertex that is nowhere. The
 * given vertices and triangles keep their numbers.
 *
 * @param twins for each vertex the next, in a cycle, that stands for the same given one
 */
record Closure(double[] coordinates, int[] corners, int[] mates, int[] tags, int[] twins) {
  /** The tag of a ghost triangle. */
  static final int GHOST = Integer.MIN_VALUE;

  static Closure of(Mesh mesh) {
    int[] given = mesh.corners();
    int[] mates = EdgeTable.mates(given, mesh.vertexCount());
    DisjointSets fans = new DisjointSets(given.length);
    IntList rims = new IntList();
    for (int edge = 0; edge < given.length; edge++) {
      if (mates[edge] < 0 || given[mates[edge]] == given[edge]) {
        rims.add(edge);
      } else {
        fans.join(edge, next(mates[edge]));
      }
    }
    int size = given.length + 3 * rims.size();
    int[] corners = new int[size];
    IntList origins = new IntList();
    IntStream.range(0, mesh.vertexCount()).forEach(origins::add);
    BitSet taken = new BitSet();
    for (int corner = 0; corner < given.length; corner++) {
      if (fans.find(corner) != corner) {
        corners[corner] = corners[fans.find(corner)];
      } else if (taken.get(given[corner])) {
        corners[corner] = origins.size();
        origins.add(given[corner]);
      } else {
        corners[corner] = given[corner];
        taken.set(given[corner]);
      }
    }
    int[] twins = IntStream.range(0, origins.size()).toArray();
    for (int copy = mesh.vertexCount(); copy < twins.length; copy++) {
      twins[copy] = twins[origins.get(copy)];
      twins[origins.get(copy)] = copy;
    }
    int[] allMates = Arrays.copyOf(mates, size);
    int vertices = addFans(rims.toArray(), corners, allMates, twins.length);
    int[] tags = Arrays.copyOf(mesh.tags(), size / 3);
    Arrays.fill(tags, mesh.triangleCount(), tags.length, GHOST);
    double[] coordinates = new double[3 * vertices];
    Arrays.setAll(
        coordinates,
        i -> i / 3 < twins.length ? mesh.coordinate(origins.get(i / 3), i % 3) : Double.NaN);
    int[] allTwins =
        IntStream.range(0, vertices).map(v -> v < twins.length ? twins[v] : v).toArray();
    return new Closure(coordinates, corners, allMates, tags, allTwins);
  }

  /** Fills in the ghost triangles, and returns the number of vertices with their hubs. */
  private static int addFans(int[] rims, int[] corners, int[] mates, int vertices) {
    int first = corners.length - 3 * rims.length;
    Map<Integer, Integer> leaving = new HashMap<>();
    IntStream.range(0, rims.length).forEach(rim -> leaving.put(corners[rims[rim]], rim));
    BitSet done = new BitSet();
    int hub = vertices;
    for (int rim = 0; rim < rims.length; rim = done.nextClearBit(rim), hub++) {
      while (!done.get(rim)) {
        done.set(rim);
        int ghost = first + 3 * rim;
        int onward = Objects.requireNonNull(leaving.get(corners[next(rims[rim])]));
        corners[ghost] = corners[next(rims[rim])];
        corners[ghost + 1] = corners[rims[rim]];
        corners[ghost + 2] = hub;
        mates[ghost] = rims[rim];
        mates[rims[rim]] = ghost;
        mates[ghost + 2] = first + 3 * onward + 1;
        mates[first + 3 * onward + 1] = ghost + 2;
        rim = onward;
      }
      rim = 0;
    }
    return hub;
  }
}
