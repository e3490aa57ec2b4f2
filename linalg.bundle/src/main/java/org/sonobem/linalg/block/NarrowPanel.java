package org.sonobem.linalg.block;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.linalg.block.JointLayout.Pole;

/**
 * What an {@link EntryPanel} holds, in sixteen bits: half the memory, and a product in float. Each
 * row of each operator is rounded relative to its largest entry in the panel.
 */
@SuppressWarnings("deprecation")
public final class NarrowPanel implements SymmetricBlock, Slabs.Block {
  private final int entriesPerVertex;
  private final int width;

  /** The first entry and the length of each run of adjacent columns. */
  private final int[] runs;

  private final PackedColumns rows;

  /**
   * Packs a block of Galerkin entries.
   *
   * @param columnOffsets each column's position, counted from the block's first column
   * @param share of the entries to store: one half on the diagonal, where B and Bᵀ coincide
   */
  public NarrowPanel(
      JointLayout layout,
      Map<BoundaryOperator, ComplexVector> entries,
      int[] columnOffsets,
      double share) {
    List<Pole> poles = layout.poles();
    int columns = columnOffsets.length;
    entriesPerVertex = poles.size();
    width = entriesPerVertex * columns;
    runs = runs(columnOffsets);
    int count = entriesPerVertex * entries.values().iterator().next().size() / columns;
    rows = new PackedColumns(Precision.SHORT, count, width);
    ComplexVector line = new ComplexVector(width);
    for (int row = 0; row < count; row++) {
      line.clear();
      for (int entry = 0; entry < entriesPerVertex; entry++) {
        BoundaryOperator operator = poles.get(row % entriesPerVertex).with(poles.get(entry));
        ComplexVector matrix = entries.get(operator);
        double sign = operator == BoundaryOperator.D ? -1 : 1;
        int first = row / entriesPerVertex * columns;
        for (int i = 0; matrix != null && i < columns; i++) {
          line.re()[i * entriesPerVertex + entry] = sign * matrix.re()[first + i];
          line.im()[i * entriesPerVertex + entry] = sign * matrix.im()[first + i];
        }
      }
      rows.set(row, line, 0, share, 1);
    }
  }

  @Override
  public long bytes() {
    return 4L * runs.length + rows.bytes();
  }

  @Override
  public List<PackedColumns> columns() {
    return List.of(rows);
  }

  @Override
  public void addProduct(WorkVector x, WorkVector y, int row, int column, Scratch scratch) {
    WorkVector gathered = scratch.vector(0, width);
    WorkVector sums = scratch.vector(2, width);
    int origin = column * entriesPerVertex;
    for (int run = 0, at = 0; run < runs.length; at += runs[run + 1], run += 2) {
      gathered.copy(at, x, origin + runs[run], runs[run + 1]);
    }
    sums.clear(width);
    double[] pairs = scratch.pairs(rows.count());
    int first = row * entriesPerVertex;
    for (int i = 0; i < rows.count(); i++) {
      pairs[2 * i] = x.re[first + i];
      pairs[2 * i + 1] = x.im[first + i];
    }
    rows.sweep(gathered, sums, 0, pairs, scratch);
    for (int i = 0; i < rows.count(); i++) {
      y.re[first + i] += pairs[2 * i];
      y.im[first + i] += pairs[2 * i + 1];
    }
    for (int run = 0, at = 0; run < runs.length; at += runs[run + 1], run += 2) {
      y.add(origin + runs[run], sums, at, runs[run + 1]);
    }
  }

  @Override
  public void addProducts(Slabs x, Slabs y, int row, int column, Slabs.Workspace space) {
    space.left.take(rows);
    int origin = column * entriesPerVertex;
    for (int slab = 0; slab < x.slabs.length; slab++) {
      float[] gathered = space.zeros(0, width);
      float[] sums = space.zeros(1, width);
      float[] output = y.slabs[slab];
      for (int run = 0, at = 0; run < runs.length; at += runs[run + 1], run += 2) {
        System.arraycopy(
            x.slabs[slab],
            Slabs.ENTRY * (origin + runs[run]),
            gathered,
            Slabs.ENTRY * at,
            Slabs.ENTRY * runs[run + 1]);
      }
      space.left.addDots(gathered, 0, output, row * entriesPerVertex);
      space.left.addColumns(x.slabs[slab], row * entriesPerVertex, sums, 0);
      for (int run = 0, at = 0; run < runs.length; run += 2) {
        int to = Slabs.ENTRY * (origin + runs[run]);
        for (int i = 0; i < Slabs.ENTRY * runs[run + 1]; i++) {
          output[to + i] += sums[at++];
        }
      }
    }
  }

  private int[] runs(int[] offsets) {
    IntStream.Builder found = IntStream.builder();
    for (int from = 0, to = 1; to <= offsets.length; to++) {
      if (to == offsets.length || offsets[to] != offsets[to - 1] + 1) {
        found.add(entriesPerVertex * offsets[from]).add(entriesPerVertex * (to - from));
        from = to;
      }
    }
    return found.build().toArray();
  }
}
