package org.sonobem.geometry.mesh;

import static org.sonobem.geometry.mesh.Triangles.next;
import static org.sonobem.geometry.mesh.Triangles.previous;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.linalg.Coincidence;
import org.sonobem.linalg.DisjointSets;

/**
 * Joins oriented triangles into surfaces. Round each edge, a triangle is joined to the next one on
 * the side to which its normal points, so the surfaces follow the space that they face.
 */
public final class Stitching {
  private final Mesh faces;
  private final Mirrors mirrors;
  private final int[] places;
  private final DisjointSets corners;
  private final DisjointSets triangles;
  private int misfit = -1;

  /**
   * Triangles meet where their corners have the same coordinates. An edge in a mirror stays open,
   * unless its triangle lies there too.
   */
  public Stitching(Mesh faces, Mirrors mirrors) {
    this.faces = faces;
    this.mirrors = mirrors;
    int[] first = Coincidence.vertices(faces);
    places = Arrays.stream(faces.corners()).map(vertex -> first[vertex]).toArray();
    corners = new DisjointSets(places.length);
    triangles = new DisjointSets(faces.triangleCount());
    int[] cycles = EdgeTable.cycles(places, faces.vertexCount());
    for (int edge = 0; edge < places.length; edge++) {
      join(edge, cycles);
    }
  }

  /** A place where a triangle faces the back of another, or nothing. */
  public Optional<Vec3> misfit() {
    return misfit < 0
        ? Optional.empty()
        : Optional.of(Triangles.midpoint(start(misfit), start(next(misfit))));
  }

  /** All the triangles in their order, sharing vertices only where they are joined. */
  public Mesh mesh() {
    int[] numbers = corners.numbered();
    int[] cornerOf = new int[Arrays.stream(numbers).max().orElse(-1) + 1];
    IntStream.range(0, numbers.length).forEach(corner -> cornerOf[numbers[corner]] = corner);
    return new Mesh(
        Meshes.coordinates(cornerOf.length, vertex -> start(cornerOf[vertex])),
        numbers,
        faces.tags());
  }

  /** The connected parts of {@link #mesh}. */
  public List<Mesh> surfaces() {
    Mesh all = mesh();
    int[] parts = triangles.numbered();
    return Arrays.stream(parts)
        .distinct()
        .mapToObj(part -> all.where(triangle -> parts[triangle] == part))
        .toList();
  }

  private void join(int edge, int[] cycles) {
    boolean onMirror = !mirrors.isEmpty() && mirrors.contains(start(edge), start(next(edge)));
    if (onMirror && !mirrors.contains(start(edge), start(next(edge)), start(previous(edge)))) {
      return;
    }
    int mate = cycles[cycles[edge]] == edge ? cycles[edge] : nextRound(edge, cycles);
    if (places[mate] == places[edge]) {
      misfit = onMirror ? misfit : edge;
      return;
    }
    corners.join(edge, next(mate));
    corners.join(next(edge), mate);
    triangles.join(edge / 3, mate / 3);
  }

  private int nextRound(int edge, int[] cycles) {
    Vec3 axis = start(next(edge)).minus(start(edge)).unit();
    Vec3 normal = faces.normal(edge / 3);
    Vec3 across = normal.cross(axis);
    int nearest = edge;
    double least = Double.POSITIVE_INFINITY;
    for (int other = cycles[edge]; other != edge; other = cycles[other]) {
      Vec3 arm = start(previous(other)).minus(start(edge));
      double angle = Math.atan2(arm.dot(normal), arm.dot(across));
      // The other face of a sheet lies behind this one, a whole turn away.
      angle =
          places[previous(other)] == places[previous(edge)]
              ? 2 * Math.PI
              : angle > 0 ? angle : angle + 2 * Math.PI;
      if (angle < least || (angle == least && places[other] != places[edge])) {
        least = angle;
        nearest = other;
      }
    }
    return nearest;
  }

  private Vec3 start(int edge) {
    return faces.position(edge / 3, edge % 3);
  }
}
