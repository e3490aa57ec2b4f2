package org.sonobem.hmatrix.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mirrors;

/**
 * Cuts one triangle of the matrix into tiles, and finds those that are the same up to translation.
 *
 * @param groups of tiles with equal entries, in an order that is the same on every machine
 */
public record Partition(
    ClusterTree tree, Complex wavenumber, Mirrors mirrors, List<List<Tile>> groups) {
  /** Offsets between bodies count as equal within this part of the scene's size. */
  private static final double OFFSET_RESOLUTION = 0x1p-40;

  /**
   * What decides a tile's entries: shapes, positions within the bodies, and the offset between
   * them.
   */
  private record Likeness(
      int rowShape, int columnShape, List<Integer> ranges, Vec3 offset, boolean far) {}

  public static Partition of(ClusterTree tree, Complex wavenumber, Mirrors mirrors) {
    Tiling tiling = new Tiling(wavenumber, 0);
    tiling.addDiagonal(tree.root(), tree.root());
    for (int image = 1; image < mirrors.imageCount(); image++) {
      tiling.addDiagonal(tree.root(), tree.root().reflected(mirrors, image));
    }
    Map<Object, List<Tile>> alike = new LinkedHashMap<>();
    for (Tile tile : tiling.tiles()) {
      alike.computeIfAbsent(likeness(tile, tree), likeness -> new ArrayList<>(1)).add(tile);
    }
    return new Partition(tree, wavenumber, mirrors, List.copyOf(alike.values()));
  }

  private static Object likeness(Tile tile, ClusterTree tree) {
    int rowBody = tile.rows().body();
    int columnBody = tile.columns().body();
    if (tile.columns().image() != 0
        || rowBody == VertexCluster.SEVERAL_BODIES
        || columnBody == VertexCluster.SEVERAL_BODIES) {
      return tile;
    }
    List<Integer> ranges = new ArrayList<>();
    for (VertexCluster cluster : tile.clusters().toList()) {
      ranges.add(cluster.from() - tree.firstPosition(cluster.body()));
      ranges.add(cluster.size());
    }
    Vec3 steps =
        tree.anchor(columnBody)
            .minus(tree.anchor(rowBody))
            .times(1 / (OFFSET_RESOLUTION * tree.root().diameter()));
    Vec3 offset =
        new Vec3(
            Math.floor(steps.x() + 0.5), Math.floor(steps.y() + 0.5), Math.floor(steps.z() + 0.5));
    boolean far = tile instanceof Tile.Far;
    return new Likeness(tree.original(rowBody), tree.original(columnBody), ranges, offset, far);
  }
}
