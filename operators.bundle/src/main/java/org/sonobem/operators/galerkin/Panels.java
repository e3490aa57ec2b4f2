package org.sonobem.operators.galerkin;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sonobem.api.mesh.Mesh;

/** The triangles of a mesh, and those round each vertex. */
final class Panels {
  private final Mesh mesh;
  private final Panel[] panels;
  private final int[] start;
  private final int[] around;
  private final double diameter;
  private final double typicalSize;
  private final double meanRadius;
  private final BitSet rim = new BitSet();

  Panels(Mesh mesh) {
    this.mesh = mesh;
    panels = new Panel[mesh.triangleCount()];
    Arrays.setAll(panels, triangle -> Panel.of(mesh, triangle));
    diameter = panels.length == 0 ? 0 : mesh.bounds().diameter();
    double logarithms = 0;
    double area = 0;
    double fourthPowers = 0;
    for (Panel panel : panels) {
      logarithms += Math.log(2 * panel.radius());
      double square = panel.radius() * panel.radius();
      area += panel.area();
      fourthPowers += panel.area() * square * square;
    }
    typicalSize = Math.exp(logarithms / panels.length);
    meanRadius = Math.pow(fourthPowers / area, 0.25);
    int[] corners = mesh.corners();
    start = new int[mesh.vertexCount() + 1];
    for (int vertex : corners) {
      start[vertex + 1]++;
    }
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      start[vertex + 1] += start[vertex];
    }
    around = new int[corners.length];
    int[] next = start.clone();
    for (int i = 0; i < corners.length; i++) {
      around[next[corners[i]]++] = i / 3;
    }
    // Round an inner vertex, each neighbour comes once after it and once before.
    long[] balances = new long[mesh.vertexCount()];
    for (int i = 0; i < corners.length; i++) {
      int first = i - i % 3;
      balances[corners[i]] +=
          scrambled(corners[first + (i + 1) % 3]) - scrambled(corners[first + (i + 2) % 3]);
    }
    IntStream.range(0, balances.length).filter(vertex -> balances[vertex] != 0).forEach(rim::set);
  }

  Mesh mesh() {
    return mesh;
  }

  Panel get(int triangle) {
    return panels[triangle];
  }

  int count() {
    return panels.length;
  }

  double diameter() {
    return diameter;
  }

  /** The geometric mean of the triangles' widths, so that a patch of tiny ones counts. */
  double typicalSize() {
    return typicalSize;
  }

  /** Of the fourth powers, by area: the error of three points grows like those. */
  double meanRadius() {
    return meanRadius;
  }

  /** Whether the mesh has edges with one triangle only. */
  boolean isOpen() {
    return !rim.isEmpty();
  }

  boolean isOnRim(int vertex) {
    return rim.get(vertex);
  }

  /** Whether some triangle has the other vertex so many corners after this one. */
  boolean hasNeighbour(int vertex, int other, int step) {
    return IntStream.range(0, valence(vertex))
        .mapToObj(which -> around(vertex, which))
        .anyMatch(panel -> panel.vertices()[(panel.cornerOf(vertex) + step) % 3] == other);
  }

  private static long scrambled(int vertex) {
    long spread = (vertex + 1) * 0x9E3779B97F4A7C15L;
    return (spread ^ spread >>> 29) * spread;
  }

  int valence(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  Panel around(int vertex, int which) {
    return panels[around[start[vertex] + which]];
  }
}
