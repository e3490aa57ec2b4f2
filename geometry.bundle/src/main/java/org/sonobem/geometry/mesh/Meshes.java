package org.sonobem.geometry.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.linalg.Coincidence;

/** Makes meshes and their arrays from others. */
public final class Meshes {
  private Meshes() {}

  /** The x, y and z of each of so many points. */
  public static double[] coordinates(int count, IntFunction<Vec3> points) {
    double[] coordinates = new double[3 * count];
    for (int i = 0; i < count; i++) {
      put(coordinates, i, points.apply(i));
    }
    return coordinates;
  }

  public static void put(double[] coordinates, int vertex, Vec3 point) {
    coordinates[3 * vertex] = point.x();
    coordinates[3 * vertex + 1] = point.y();
    coordinates[3 * vertex + 2] = point.z();
  }

  /** The same triangles and tags on vertices in other places. */
  public static Mesh moved(Mesh mesh, double[] coordinates) {
    return new Mesh(coordinates, mesh.corners(), mesh.tags());
  }

  /** Triangles that share no vertex, from the three corners of each. */
  public static Mesh unwelded(List<Vec3> corners) {
    int count = corners.size();
    return new Mesh(coordinates(count, corners::get), IntStream.range(0, count).toArray());
  }

  /** Of all corners, those of some triangles. */
  public static int[] cornersOf(int[] corners, int[] triangles) {
    int[] chosen = new int[3 * triangles.length];
    Arrays.setAll(chosen, i -> corners[3 * triangles[i / 3] + i % 3]);
    return chosen;
  }

  /** Some triangles of a mesh, untagged, on all its vertices. */
  public static Mesh part(Mesh mesh, int[] triangles) {
    return new Mesh(mesh.coordinates(), cornersOf(mesh.corners(), triangles));
  }

  /** The body of each triangle of the joined mesh. */
  public static int[] owners(List<Mesh> bodies) {
    return IntStream.range(0, bodies.size())
        .flatMap(body -> IntStream.range(0, bodies.get(body).triangleCount()).map(t -> body))
        .toArray();
  }

  /** For each vertex, the shortest or the longest of its edges; not a number if it has none. */
  public static double[] edgesAtVertices(Mesh mesh, DoubleBinaryOperator extreme) {
    double[] lengths = new double[mesh.vertexCount()];
    Arrays.fill(lengths, Double.NaN);
    for (int pair = 0; pair < 6 * mesh.triangleCount(); pair++) {
      int vertex = mesh.corner(pair / 6, pair % 3);
      double length =
          mesh.vertex(vertex).distanceTo(mesh.position(pair / 6, (pair + 1 + pair / 3 % 2) % 3));
      lengths[vertex] =
          Double.isNaN(lengths[vertex]) ? length : extreme.applyAsDouble(lengths[vertex], length);
    }
    return lengths;
  }

  /** The same triangles, with one vertex in each place. The others stay, unused. */
  public static Mesh welded(Mesh mesh) {
    int[] first = Coincidence.vertices(mesh);
    return new Mesh(
        mesh.coordinates(),
        Arrays.stream(mesh.corners()).map(vertex -> first[vertex]).toArray(),
        mesh.tags());
  }
}
