package org.sonobem.hmatrix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.sonobem.api.operator.Cells;
import org.sonobem.api.operator.Territory;
import org.sonobem.hmatrix.tree.Tile;
import org.sonobem.hmatrix.tree.VertexCluster;

/**
 * The tiles of a territory: a stretch of the Z-curve through the matrix. It holds a compact piece
 * of the diagonal, whose vertices it owns, and far tiles of few rows and columns. So the vertices
 * that it touches fall as the root of the territories' number, where whole rows would touch them
 * all.
 */
final class TerritoryTiles {
  private static final int BITS = 30;

  final List<List<Tile>> groups = new ArrayList<>();

  /** By position. */
  final BitSet owned = new BitSet();

  final BitSet touched = new BitSet();

  private final int size;

  TerritoryTiles(
      List<List<Tile>> all, CostModel costs, Optional<Cells> cells, Territory territory) {
    size = costs.layout().vertexCount();
    record Keyed(long key, List<Tile> group) {}
    List<Keyed> curve =
        all.stream()
            .map(group -> new Keyed(key(group.get(0)), group))
            .sorted(Comparator.comparingLong(Keyed::key))
            .toList();
    long total = all.stream().mapToLong(group -> costs.bytes(group.get(0))).sum();
    long low = territory.from() == 0 ? 0 : Long.MAX_VALUE;
    long high = Long.MAX_VALUE;
    long before = 0;
    for (Keyed next : curve) {
      long bytes = costs.bytes(next.group.get(0));
      long share =
          Math.min(territory.count() - 1, (before + bytes / 2) * territory.count() / total);
      before += bytes;
      low = share >= territory.from() ? Math.min(low, next.key) : low;
      high = share >= territory.to() ? Math.min(high, next.key) : high;
      if (share >= territory.from() && share < territory.to()) {
        groups.add(next.group);
        next.group.forEach(tile -> touch(tile, next.group.size() > 1, touched));
      }
    }
    IntUnaryOperator start = cells.<IntUnaryOperator>map(it -> it::start).orElse(i -> i);
    int count = cells.map(Cells::count).orElse(size);
    for (int cell = 0; cell < count; cell++) {
      int middle = (start.applyAsInt(cell) + start.applyAsInt(cell + 1)) / 2;
      long key = key(middle, middle);
      if (key >= low && key < high) {
        owned.set(start.applyAsInt(cell), start.applyAsInt(cell + 1));
      }
    }
    touched.or(owned);
  }

  /** Whether a group needs no vertex of another territory. */
  boolean isInner(List<Tile> group) {
    return group.stream()
        .flatMap(Tile::clusters)
        .allMatch(it -> owned.nextClearBit(it.from()) >= it.to());
  }

  /** Tiles that share a block must keep the gaps between their leaves. */
  private static void touch(Tile tile, boolean withGaps, BitSet positions) {
    tile.clusters().forEach(it -> positions.set(it.from(), it.to()));
    if (withGaps && tile instanceof Tile.Near near) {
      IntSummaryStatistics ends =
          near.leaves().stream().mapToInt(VertexCluster::from).summaryStatistics();
      positions.set(ends.getMin(), ends.getMax());
    }
  }

  private long key(Tile tile) {
    int row = tile.rows().from() + tile.rows().size() / 2;
    int column =
        tile instanceof Tile.Near ? row : tile.columns().from() + tile.columns().size() / 2;
    return key(Math.min(row, column), Math.max(row, column));
  }

  private long key(int row, int column) {
    long u = ((long) row << BITS) / size;
    long v = ((long) column << BITS) / size;
    long key = 0;
    for (int bit = BITS - 1; bit >= 0; bit--) {
      key = key << 2 | (u >> bit & 1) << 1 | (v >> bit & 1);
    }
    return key;
  }
}
