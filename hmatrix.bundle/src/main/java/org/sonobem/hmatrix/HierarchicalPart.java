package org.sonobem.hmatrix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Job;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.OperatorPart;
import org.sonobem.linalg.block.BlockOperator;
import org.sonobem.linalg.block.JointLayout;
import org.sonobem.linalg.block.PlacedBlock;

/**
 * A territory's blocks. Some of those on its own vertices go before the others' inputs, and some
 * after their outputs.
 */
final class HierarchicalPart implements OperatorPart {
  private final int[] vertices;
  private final BitSet owned = new BitSet();
  private final List<CalderonOperator> stages;

  /** Takes a block for each of the groups of the tiles, placed among the touched positions. */
  HierarchicalPart(TerritoryTiles tiles, JointLayout whole, List<PlacedBlock> blocks) {
    int[] order = whole.vertices(0, whole.vertexCount());
    vertices = tiles.touched.stream().map(position -> order[position]).toArray();
    tiles.owned.stream().forEach(position -> owned.set(order[position]));
    List<PlacedBlock> inner = new ArrayList<>();
    List<PlacedBlock> outer = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      (tiles.isInner(tiles.groups.get(i)) ? inner : outer).add(blocks.get(i));
    }
    JointLayout layout =
        new JointLayout(IntStream.range(0, vertices.length).toArray(), whole.operators());
    stages =
        Stream.of(
                inner.subList(0, inner.size() / 2),
                outer,
                inner.subList(inner.size() / 2, inner.size()))
            .<CalderonOperator>map(stage -> new BlockOperator(layout, stage))
            .toList();
  }

  @Override
  public int[] vertices() {
    return vertices.clone();
  }

  @Override
  public BitSet owned() {
    return (BitSet) owned.clone();
  }

  @Override
  public long bytes() {
    return stages.stream().mapToLong(CalderonOperator::bytes).sum();
  }

  @Override
  public void add(List<CalderonProduct> products, Exchange exchange, Job job) {
    stages.get(0).add(products, job);
    exchange.awaitInputs();
    stages.get(1).add(products, job);
    exchange.sendOutputs();
    stages.get(2).add(products, job);
  }
}
