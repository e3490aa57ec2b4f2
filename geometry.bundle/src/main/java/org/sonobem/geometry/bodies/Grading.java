package org.sonobem.geometry.bodies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Spot;
import org.sonobem.geometry.mesh.Triangles;

/** The element sizes that lower an error with the fewest vertices, given where it comes from. */
final class Grading {
  /** A place's error is taken to fall with this power of its size: 3 if smooth, less at an edge. */
  private static final double ORDER = 2.5;

  /** The least factor of one step, beyond which the error's places may well be others. */
  private static final double FINEST = 0.35;

  /** One step multiplies the vertices by no more. */
  private static final double MOST_GROWTH = 3.2;

  /** A body none of whose elements would shrink by this factor keeps its mesh. */
  private static final double WORTHWHILE = 0.85;

  /** Sizes grow away from a spot, so the mesh comes this much coarser than its spots. */
  private static final double BETWEEN_SPOTS = 1.1;

  /** The longest edge of a usual triangle, over its size. */
  private static final double LONGEST = 1.15;

  private static final int BISECTIONS = 40;

  private final List<Mesh> meshes;

  /** For each vertex of each body. They add up to one. */
  private final List<double[]> shares;

  /** The share above which an element shrinks. */
  private final double threshold;

  /**
   * @param origins for each triangle of each mesh; not all zero
   * @param remaining the part of the error that is to be left
   */
  Grading(List<Mesh> meshes, List<double[]> origins, double remaining) {
    this.meshes = meshes;
    List<double[]> smoothed =
        IntStream.range(0, meshes.size())
            .mapToObj(i -> atVertices(meshes.get(i), origins.get(i)))
            .toList();
    double total = smoothed.stream().flatMapToDouble(Arrays::stream).sum();
    shares =
        smoothed.stream().map(own -> Arrays.stream(own).map(it -> it / total).toArray()).toList();
    double low = 1e-20;
    double high = 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low * high);
      double error = all().map(share -> share * Math.pow(factor(share, middle), ORDER)).sum();
      boolean enough = error <= remaining || growth(middle) > MOST_GROWTH;
      low = enough ? middle : low;
      high = enough ? high : middle;
    }
    threshold = low;
  }

  /** By how much it multiplies the vertices. */
  double growth() {
    return growth(threshold);
  }

  /** For each body, a spot at every vertex; or its earlier ones, if it needs no finer mesh. */
  List<List<Spot>> spots(List<List<Spot>> earlier) {
    List<List<Spot>> spots = new ArrayList<>();
    for (Mesh mesh : meshes) {
      int body = spots.size();
      double[] factors = Arrays.stream(shares.get(body)).map(it -> factor(it, threshold)).toArray();
      if (Arrays.stream(factors).allMatch(factor -> factor > WORTHWHILE)) {
        spots.add(earlier.isEmpty() ? List.of() : earlier.get(body));
        continue;
      }
      double[] sizes = means(mesh, triangle -> Triangles.longestEdge(mesh, triangle) / LONGEST);
      spots.add(
          IntStream.range(0, sizes.length)
              .mapToObj(i -> new Spot(mesh.vertex(i), factors[i] * sizes[i] / BETWEEN_SPOTS))
              .toList());
    }
    return spots;
  }

  private double growth(double from) {
    return all().map(share -> Math.pow(factor(share, from), -2)).average().orElseThrow();
  }

  private DoubleStream all() {
    return shares.stream().flatMapToDouble(Arrays::stream);
  }

  /** This leaves all refined elements with the same error. */
  private static double factor(double share, double from) {
    return Math.max(FINEST, Math.min(1, Math.pow(from / share, 1 / (ORDER + 2))));
  }

  /** Smoothed, for the errors of neighbours differ by chance. */
  private static double[] atVertices(Mesh mesh, double[] ofTriangles) {
    double[] sums = new double[mesh.vertexCount()];
    for (int corner = 0; corner < 3 * ofTriangles.length; corner++) {
      sums[mesh.corner(corner / 3, corner % 3)] += ofTriangles[corner / 3] / 3;
    }
    return means(
        mesh,
        triangle ->
            IntStream.range(0, 3).mapToDouble(i -> sums[mesh.corner(triangle, i)] / 3).sum());
  }

  /** Over the triangles round each vertex, by their areas, so that narrow rows hardly count. */
  private static double[] means(Mesh mesh, IntToDoubleFunction ofTriangle) {
    double[] sums = new double[mesh.vertexCount()];
    double[] areas = new double[sums.length];
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      double area = mesh.area(triangle);
      double value = area * ofTriangle.applyAsDouble(triangle);
      for (int corner = 0; corner < 3; corner++) {
        sums[mesh.corner(triangle, corner)] += value;
        areas[mesh.corner(triangle, corner)] += area;
      }
    }
    Arrays.setAll(sums, vertex -> sums[vertex] / areas[vertex]);
    return sums;
  }
}
