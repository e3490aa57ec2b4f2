package org.sonobem.hmatrix.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;

/** Cuts blocks between clusters into far tiles, and into near ones that gather a leaf's row. */
final class Tiling {
  private static final int LEAF_SIZE = 48;

  /** Only the larger cluster is split if it is this many times as wide as the other. */
  private static final double UNEVEN = 1.5;

  /** The smaller diameter may be this many gaps. Large blocks of higher rank still store least. */
  private static final double DIAMETERS_PER_GAP = 8;

  /** Fixed rules integrate a point source's field from this many edge lengths away. */
  private static final double LEAST_GAP_IN_EDGES = 0.5;

  /** Beyond this, ranks pass two hundred and compression costs more than larger blocks save. */
  private static final double LARGEST_PHASE = 60;

  private record Neighbours(VertexCluster rows, int columnBody, int image) {}

  private final Complex wavenumber;
  private final double leastMeanSize;
  private final List<Tile> tiles = new ArrayList<>();
  private final Map<Neighbours, List<VertexCluster>> near = new LinkedHashMap<>();

  /** Two leaves are near at any distance if their sizes' harmonic mean is under the least. */
  Tiling(Complex wavenumber, double leastMeanSize) {
    this.wavenumber = wavenumber;
    this.leastMeanSize = leastMeanSize;
  }

  /** One triangle of the block between a cluster and an image of it, which may be itself. */
  void addDiagonal(VertexCluster cluster, VertexCluster image) {
    if (image.image() != 0 && admits(cluster, image)) {
      tiles.add(new Tile.Far(cluster, image));
    } else if (isLeaf(cluster)) {
      tiles.add(new Tile.Near(cluster, List.of(image)));
    } else {
      addDiagonal(cluster.children().get(0), image.children().get(0));
      addDiagonal(cluster.children().get(1), image.children().get(1));
      add(cluster.children().get(0), image.children().get(1));
    }
  }

  void add(VertexCluster rows, VertexCluster columns) {
    boolean leaves = isLeaf(rows) && isLeaf(columns);
    boolean small = leaves && 2 / (1.0 / rows.size() + 1.0 / columns.size()) < leastMeanSize;
    if (!small && admits(rows, columns)) {
      tiles.add(new Tile.Far(rows, columns));
    } else if (leaves) {
      near.computeIfAbsent(
              new Neighbours(rows, columns.body(), columns.image()), key -> new ArrayList<>())
          .add(columns);
    } else {
      for (VertexCluster row : parts(rows, columns)) {
        for (VertexCluster column : parts(columns, rows)) {
          add(row, column);
        }
      }
    }
  }

  /** Near and far tiles alternate, so that any run of them costs about the same for each byte. */
  List<Tile> tiles() {
    List<Tile> all = new ArrayList<>(tiles);
    near.forEach(
        (neighbours, leaves) -> {
          leaves.sort(Comparator.comparingInt(VertexCluster::from));
          all.add(new Tile.Near(neighbours.rows(), leaves));
        });
    all.sort(Comparator.comparingInt(tile -> tile.rows().from()));
    return all;
  }

  /** Whether two clusters are far enough apart to have a block of low rank. */
  private boolean admits(VertexCluster rows, VertexCluster columns) {
    double smaller = Math.min(rows.diameter(), columns.diameter());
    double edge = Math.max(rows.longestEdge(), columns.longestEdge());
    double needed = Math.max(smaller / DIAMETERS_PER_GAP, LEAST_GAP_IN_EDGES * edge);
    return new Tile.Far(rows, columns).phase(wavenumber) <= LARGEST_PHASE
        && rows.gapTo(columns, needed) >= needed;
  }

  /** Groups of bodies are split first, so that equal pairs of bodies are cut alike. */
  private static List<VertexCluster> parts(VertexCluster cluster, VertexCluster other) {
    boolean waits =
        cluster.body() != VertexCluster.SEVERAL_BODIES
            && !isLeaf(other)
            && (other.body() == VertexCluster.SEVERAL_BODIES
                || other.diameter() > UNEVEN * cluster.diameter());
    return isLeaf(cluster) || waits ? List.of(cluster) : cluster.children();
  }

  private static boolean isLeaf(VertexCluster cluster) {
    return cluster.size() <= LEAF_SIZE && cluster.body() != VertexCluster.SEVERAL_BODIES;
  }
}
