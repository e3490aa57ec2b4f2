package org.sonobem.operators.galerkin;

import java.util.Arrays;
import org.sonobem.api.mesh.Mesh;

/** The triangles of a mesh, and those round each vertex. */
final class Panels {
  private final Panel[] panels;
  private final int[] start;
  private final int[] around;

  Panels(Mesh mesh) {
    panels = new Panel[mesh.triangleCount()];
    Arrays.setAll(panels, triangle -> Panel.of(mesh, triangle));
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
  }

  int vertexCount() {
    return start.length - 1;
  }

  int valence(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  Panel around(int vertex, int which) {
    return panels[around[start[vertex] + which]];
  }
}
