package org.sonobem.hmatrix.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.operator.Cells;
import org.sonobem.linalg.Bisection;
import org.sonobem.linalg.BoxTree;

/** Cuts the wanted blocks of some {@link Cells} into tiles. A cell may hold several bodies. */
public final class CellPartition {
  /** Leaves that are smaller on average take less memory entry by entry than as factors. */
  private static final double LEAST_COMPRESSED = 14;

  private final Cells cells;
  private final double[] coordinates;
  private final int[] starts;
  private final HatExtents hats;
  private final int[] order;
  private final List<Tile> tiles;

  public CellPartition(Mesh mesh, Cells cells, Complex wavenumber, Mirrors mirrors) {
    this.cells = cells;
    coordinates = mesh.coordinates();
    starts = IntStream.rangeClosed(0, cells.count()).map(cells::start).toArray();
    hats = new HatExtents(mesh);
    BoxTree boxes = new BoxTree(hats.lows, hats.highs, this::cut, Job.serial());
    order = IntStream.range(0, mesh.vertexCount()).map(boxes::item).toArray();
    List<VertexCluster> clusters = new ArrayList<>();
    collect(boxes.nodes(BoxTree.ROOT), clusters);
    Tiling tiling = new Tiling(wavenumber, LEAST_COMPRESSED);
    clusters.forEach(cluster -> tiling.addDiagonal(cluster, cluster));
    for (int pair = 0; pair < cells.pairCount(); pair++) {
      VertexCluster first = clusters.get(cells.member(pair, 0));
      VertexCluster second = clusters.get(cells.member(pair, 1));
      // A small cell is mostly rim, whose triangles it shares with other columns.
      boolean larger = first.size() >= second.size();
      VertexCluster rows = larger ? first : second;
      VertexCluster columns = larger ? second : first;
      columns = cells.image(pair) == 0 ? columns : columns.reflected(mirrors, cells.image(pair));
      if (first.equals(second)) {
        tiling.addDiagonal(rows, columns);
      } else {
        tiling.add(rows, columns);
      }
    }
    tiles = tiling.tiles();
  }

  /** The vertex at each position. */
  public int[] order() {
    return order.clone();
  }

  public List<Tile> tiles() {
    return tiles;
  }

  private int cut(int[] vertices, int from, int to, int depth) {
    if (depth == 0) {
      System.arraycopy(cells.order(), 0, vertices, 0, to);
    }
    int first = Arrays.binarySearch(starts, from);
    if (first >= 0 && to > starts[first + 1]) {
      return starts[(first + Arrays.binarySearch(starts, to)) >>> 1];
    }
    int middle = ClusterTree.middle(from, to);
    if (middle < to) {
      Bisection.sortAlongSpread(coordinates, vertices, from, to);
    }
    return middle;
  }

  private void collect(BoxTree.Node node, List<VertexCluster> clusters) {
    if (node.to() == starts[clusters.size() + 1]) {
      clusters.add(hats.cluster(node, order, any -> 0));
    } else {
      node.children().forEach(child -> collect(child, clusters));
    }
  }
}
