package org.sonobem.hmatrix.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mirrors;

/**
 * The vertices at a range of positions. Its bounds and diameter cover their hats' triangles.
 *
 * @param body the surface that holds them all, or {@link #SEVERAL_BODIES}
 * @param image 0, or which image of those vertices it is
 * @param longestEdge of those triangles
 * @param children two, or none; they go on below the leaves of the matrix, to measure gaps closely
 */
public record VertexCluster(
    int from,
    int to,
    int body,
    int image,
    Bounds bounds,
    double diameter,
    double longestEdge,
    List<VertexCluster> children) {
  public static final int SEVERAL_BODIES = -1;

  /** This cluster of image 0 as it lies in another. */
  VertexCluster reflected(Mirrors mirrors, int number) {
    List<VertexCluster> parts = children.stream().map(it -> it.reflected(mirrors, number)).toList();
    Bounds image = mirrors.bounds(bounds, number);
    return new VertexCluster(from, to, body, number, image, diameter, longestEdge, parts);
  }

  public int size() {
    return to - from;
  }

  /**
   * A lower bound on the distance to another cluster; close to it, unless it is above {@code
   * enough}.
   */
  public double gapTo(VertexCluster other, double enough) {
    double gap = bounds.distanceTo(other.bounds);
    if (gap >= enough || (children.isEmpty() && other.children.isEmpty())) {
      return gap;
    }
    boolean splitThis =
        other.children.isEmpty() || (!children.isEmpty() && diameter >= other.diameter);
    VertexCluster whole = splitThis ? other : this;
    double least = enough;
    for (VertexCluster child : splitThis ? children : other.children) {
      least = Math.min(least, child.gapTo(whole, least));
    }
    return least;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VertexCluster cluster
        && from == cluster.from
        && to == cluster.to
        && image == cluster.image;
  }

  @Override
  public int hashCode() {
    return 31 * from + to;
  }
}
