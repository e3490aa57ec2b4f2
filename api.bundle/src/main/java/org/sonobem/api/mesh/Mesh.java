package org.sonobem.api.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Vec3;

/**
 * An immutable mesh of flat triangles. The solver needs it closed, with each triangle's corners
 * counter-clockwise from outside; a mesh fresh from a file may be neither.
 *
 * <p>Each triangle has a tag, a number that says which part of the surface it belongs to. Repair
 * and remeshing keep the area that a tag covers.
 */
public final class Mesh {
  private static final double TRANSLATION_ROUNDING = 1e-12;

  private final double[] coordinates;
  private final int[] corners;

  /** Empty if all are 0. */
  private final int[] tags;

  /**
   * A mesh whose tags are all 0. Copies both arrays.
   *
   * @param coordinates x, y and z of each vertex
   * @param corners three vertex numbers, from 0, for each triangle
   */
  public Mesh(double[] coordinates, int[] corners) {
    this(coordinates, corners, new int[corners.length / 3]);
  }

  /** As {@link #Mesh(double[], int[])}, with a tag for each triangle. */
  public Mesh(double[] coordinates, int[] corners, int[] tags) {
    if (coordinates.length % 3 != 0 || corners.length % 3 != 0) {
      throw new IllegalArgumentException("coordinates and corners must come in threes");
    }
    if (tags.length != corners.length / 3) {
      throw new IllegalArgumentException("there must be one tag for each triangle");
    }
    this.tags = Arrays.stream(tags).anyMatch(tag -> tag != 0) ? tags.clone() : new int[0];
    this.coordinates = coordinates.clone();
    this.corners = corners.clone();
    for (int corner : this.corners) {
      Objects.checkIndex(corner, coordinates.length / 3);
    }
  }

  /** One mesh of all the parts, with their vertices and triangles in the order given. */
  public static Mesh join(List<Mesh> parts) {
    double[] coordinates = new double[3 * parts.stream().mapToInt(Mesh::vertexCount).sum()];
    int[] corners = new int[3 * parts.stream().mapToInt(Mesh::triangleCount).sum()];
    int[] tags = new int[corners.length / 3];
    int vertices = 0;
    int filled = 0;
    for (Mesh part : parts) {
      System.arraycopy(part.coordinates, 0, coordinates, 3 * vertices, part.coordinates.length);
      System.arraycopy(part.tags, 0, tags, filled / 3, part.tags.length);
      for (int corner : part.corners) {
        corners[filled++] = vertices + corner;
      }
      vertices += part.vertexCount();
    }
    return new Mesh(coordinates, corners, tags);
  }

  public int vertexCount() {
    return coordinates.length / 3;
  }

  public int triangleCount() {
    return corners.length / 3;
  }

  public Vec3 vertex(int vertex) {
    return new Vec3(coordinate(vertex, 0), coordinate(vertex, 1), coordinate(vertex, 2));
  }

  public double coordinate(int vertex, int axis) {
    return coordinates[3 * vertex + axis];
  }

  /** The vertex at corner 0, 1 or 2 of a triangle. */
  public int corner(int triangle, int corner) {
    return corners[3 * triangle + corner];
  }

  /** A copy of all coordinates. */
  public double[] coordinates() {
    return coordinates.clone();
  }

  /** A copy of all corners. */
  public int[] corners() {
    return corners.clone();
  }

  public int tag(int triangle) {
    return isTagged() ? tags[triangle] : 0;
  }

  /** A copy of all tags. */
  public int[] tags() {
    return Arrays.copyOf(tags, triangleCount());
  }

  /** Whether any tag is not 0. */
  public boolean isTagged() {
    return tags.length > 0;
  }

  public double area(int triangle) {
    return doubleAreaVector(triangle).length() / 2;
  }

  public double area() {
    return IntStream.range(0, triangleCount()).mapToDouble(this::area).sum();
  }

  /** The outward unit normal. */
  public Vec3 normal(int triangle) {
    return doubleAreaVector(triangle).unit();
  }

  public Vec3 centroid(int triangle) {
    return position(triangle, 0)
        .plus(position(triangle, 1))
        .plus(position(triangle, 2))
        .times(1.0 / 3);
  }

  /** The position of corner 0, 1 or 2 of a triangle. */
  public Vec3 position(int triangle, int corner) {
    return vertex(corner(triangle, corner));
  }

  /** The enclosed volume: negative if the mesh is inside out. */
  public double volume() {
    double sum = 0;
    for (int triangle = 0; triangle < triangleCount(); triangle++) {
      sum += position(triangle, 0).minus(vertex(0)).dot(doubleAreaVector(triangle));
    }
    return sum / 6;
  }

  public Bounds bounds() {
    double[] min = new double[3];
    double[] max = new double[3];
    Arrays.fill(min, Double.POSITIVE_INFINITY);
    Arrays.fill(max, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < coordinates.length; i++) {
      min[i % 3] = Math.min(min[i % 3], coordinates[i]);
      max[i % 3] = Math.max(max[i % 3], coordinates[i]);
    }
    return new Bounds(new Vec3(min[0], min[1], min[2]), new Vec3(max[0], max[1], max[2]));
  }

  /** This mesh scaled about the origin, then moved. */
  public Mesh transformed(double scale, Vec3 translation) {
    double[] moved = new double[coordinates.length];
    Arrays.setAll(moved, i -> scale * coordinates[i] + translation.get(i % 3));
    return new Mesh(moved, corners, tags());
  }

  /** This mesh with its normals turned round. */
  public Mesh reversed() {
    int[] turned = new int[corners.length];
    Arrays.setAll(turned, i -> corners[i - i % 3 + (3 - i % 3) % 3]);
    return new Mesh(coordinates, turned, tags());
  }

  /** This mesh with a new tag for each triangle. */
  public Mesh tagged(IntUnaryOperator tagOfTriangle) {
    return new Mesh(
        coordinates, corners, IntStream.range(0, triangleCount()).map(tagOfTriangle).toArray());
  }

  /** The accepted triangles, on the vertices that they use. Both keep their order. */
  public Mesh where(IntPredicate accepted) {
    int[] kept = IntStream.range(0, triangleCount()).filter(accepted).toArray();
    int[] own = new int[3 * kept.length];
    Arrays.setAll(own, i -> corner(kept[i / 3], i % 3));
    BitSet isUsed = new BitSet();
    Arrays.stream(own).forEach(isUsed::set);
    int[] used = isUsed.stream().toArray();
    double[] places = new double[3 * used.length];
    Arrays.setAll(places, i -> coordinate(used[i / 3], i % 3));
    Arrays.setAll(own, i -> Arrays.binarySearch(used, own[i]));
    return new Mesh(places, own, Arrays.stream(kept).map(this::tag).toArray());
  }

  /** Whether this is the other mesh moved, to rounding, and numbered the same. Tags may differ. */
  public boolean isTranslateOf(Mesh other) {
    if (coordinates.length != other.coordinates.length || !Arrays.equals(corners, other.corners)) {
      return false;
    }
    double slack = TRANSLATION_ROUNDING * bounds().union(other.bounds()).diameter();
    for (int i = 3; i < coordinates.length; i++) {
      double shift = coordinates[i % 3] - other.coordinates[i % 3];
      if (Math.abs(coordinates[i] - other.coordinates[i] - shift) > slack) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mesh mesh
        && Arrays.equals(coordinates, mesh.coordinates)
        && Arrays.equals(corners, mesh.corners)
        && Arrays.equals(tags, mesh.tags);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(coordinates) + Arrays.hashCode(corners);
  }

  @Override
  public String toString() {
    return "mesh of " + vertexCount() + " vertices and " + triangleCount() + " triangles";
  }

  private Vec3 doubleAreaVector(int triangle) {
    Vec3 first = position(triangle, 0);
    return position(triangle, 1).minus(first).cross(position(triangle, 2).minus(first));
  }
}
