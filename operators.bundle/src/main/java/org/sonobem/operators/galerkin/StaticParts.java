package org.sonobem.operators.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.linalg.Recent;

/**
 * Finds the surfaces that a mesh was joined from. Near pairs on one of them are split into its
 * {@link StaticRows}, and a smooth rest that the distant rule integrates. Thread-safe.
 */
final class StaticParts {
  /** That of the triangles whose pairs are not split. */
  static final int NONE = -1;

  /** Their rows take about 1.5 kB a vertex. Larger meshes need that memory more than the time. */
  static final int MOST_VERTICES = 100_000;

  /** What decides a surface's rows: its mesh, and the relative error that an entry may have. */
  record Key(Mesh surface, double tolerance) {}

  /** The vertices and the triangles of one surface, each from the first up to the end. */
  private record Part(int firstVertex, int endVertex, int firstTriangle, int endTriangle) {}

  private record Found(StaticRows rows, double[] factors) {}

  private final Mesh mesh;
  private final Integrand integrand;
  private final Recent<Key, StaticRows> recent;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Part, Found> found = new ConcurrentHashMap<>();
  private final int[] ofTriangle;
  private final int[] ofVertex;

  StaticParts(Panels panels, Integrand integrand, Recent<Key, StaticRows> recent) {
    mesh = panels.mesh();
    this.integrand = integrand;
    this.recent = recent;
    ofTriangle = new int[mesh.triangleCount()];
    ofVertex = new int[mesh.vertexCount()];
    Arrays.fill(ofTriangle, NONE);
    Arrays.fill(ofVertex, NONE);
    for (Part part : surfaces(mesh)) {
      // On larger triangles the rest is not smooth enough.
      if (IntStream.range(part.firstTriangle, part.endTriangle)
          .allMatch(it -> integrand.orders().isShort(panels.get(it).radius()))) {
        Arrays.fill(ofTriangle, part.firstTriangle, part.endTriangle, parts.size());
        Arrays.fill(ofVertex, part.firstVertex, part.endVertex, parts.size());
        parts.add(part);
      }
    }
  }

  /** The number of a triangle's surface, or {@link #NONE}. */
  int of(Panel panel) {
    return ofTriangle[panel.index()];
  }

  /** Adds the static rows to a block. */
  void addTo(BlockSums block, Runnable checkCancelled) {
    for (int row = 0; row < block.rows().vertexCount(); row++) {
      int vertex = block.rows().vertex(row);
      if (ofVertex[vertex] != NONE) {
        Part part = parts.get(ofVertex[vertex]);
        Found own = found.computeIfAbsent(part, this::find);
        own.rows.add(
            vertex - part.firstVertex, part.firstVertex, own.factors, block, row, checkCancelled);
      }
    }
  }

  private Found find(Part part) {
    double[] coordinates = new double[3 * (part.endVertex - part.firstVertex)];
    int[] corners = new int[3 * (part.endTriangle - part.firstTriangle)];
    Arrays.setAll(coordinates, i -> mesh.coordinate(part.firstVertex + i / 3, i % 3));
    Arrays.setAll(corners, i -> mesh.corner(part.firstTriangle + i / 3, i % 3) - part.firstVertex);
    Key key = new Key(new Mesh(coordinates, corners), integrand.orders().tolerance());
    StaticRows rows =
        recent.get(
            key,
            key.surface.vertexCount(),
            () -> new StaticRows(key.surface, key.tolerance, integrand.rules()));
    return new Found(rows, rows.factors(integrand.wavenumber()));
  }

  /** A surface ends where all later triangles have later vertices. */
  private static List<Part> surfaces(Mesh mesh) {
    int[] corners = mesh.corners();
    int[] lowest = Arrays.copyOf(corners, corners.length + 1);
    lowest[corners.length] = mesh.vertexCount();
    for (int i = corners.length - 1; i >= 0; i--) {
      lowest[i] = Math.min(lowest[i], lowest[i + 1]);
    }
    List<Part> surfaces = new ArrayList<>();
    for (int i = 0, first = 0, end = 0; i < corners.length; i++) {
      end = Math.max(end, corners[i] + 1);
      if (i % 3 == 2 && lowest[i + 1] >= end) {
        surfaces.add(new Part(lowest[3 * first], end, first, i / 3 + 1));
        first = i / 3 + 1;
      }
    }
    return surfaces;
  }
}
