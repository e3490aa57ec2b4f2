package org.sonobem.linalg.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.linalg.block.JointLayout.Pole;

/** Uncompressed entries between a range of rows and any columns, for each stored operator. */
@SuppressWarnings("deprecation")
public final class EntryPanel implements SymmetricBlock, Slabs.Block {
  /** The rows of one operator, with the entries of a vertex that its rows and columns use. */
  private record Quadrant(int rowEntry, int columnEntry, PackedColumns rows) {}

  private final int entriesPerVertex;
  private final int rowCount;
  private final int[] columnOffsets;
  private final List<Quadrant> quadrants = new ArrayList<>();

  /**
   * Packs a block of Galerkin entries.
   *
   * @param columnOffsets each column's position, counted from the block's first column
   * @param share of the entries to store: one half on the diagonal, where B and Bᵀ coincide
   * @param precision not {@link Precision#SHORT}, for which there is {@link NarrowPanel}
   */
  public EntryPanel(
      JointLayout layout,
      Map<BoundaryOperator, ComplexVector> entries,
      int[] columnOffsets,
      double share,
      Precision precision) {
    List<Pole> poles = layout.poles();
    this.entriesPerVertex = poles.size();
    this.columnOffsets = columnOffsets;
    this.rowCount = entries.values().iterator().next().size() / columnOffsets.length;
    for (Pole rowPole : poles) {
      for (Pole columnPole : poles) {
        BoundaryOperator operator = rowPole.with(columnPole);
        ComplexVector matrix = entries.get(operator);
        if (matrix != null) {
          double factor = operator == BoundaryOperator.D ? -share : share;
          PackedColumns rows = new PackedColumns(precision, rowCount, columnOffsets.length);
          for (int row = 0; row < rowCount; row++) {
            rows.set(row, matrix, row * columnOffsets.length, factor, 1);
          }
          quadrants.add(new Quadrant(poles.indexOf(rowPole), poles.indexOf(columnPole), rows));
        }
      }
    }
  }

  @Override
  public long bytes() {
    return 4L * columnOffsets.length + columns().stream().mapToLong(PackedColumns::bytes).sum();
  }

  @Override
  public List<PackedColumns> columns() {
    return quadrants.stream().map(Quadrant::rows).toList();
  }

  @Override
  public void addProduct(WorkVector x, WorkVector y, int row, int column, Scratch scratch) {
    int width = columnOffsets.length;
    for (int entry = 0; entry < entriesPerVertex; entry++) {
      gather(
          x,
          column * entriesPerVertex + entry,
          scratch.vector(entry, width),
          scratch.vector(2 + entry, width));
    }
    double[] pairs = scratch.pairs(rowCount);
    for (Quadrant quadrant : quadrants) {
      int first = row * entriesPerVertex + quadrant.rowEntry();
      for (int i = 0; i < rowCount; i++) {
        pairs[2 * i] = x.re[first + i * entriesPerVertex];
        pairs[2 * i + 1] = x.im[first + i * entriesPerVertex];
      }
      int entry = quadrant.columnEntry();
      quadrant
          .rows()
          .sweep(scratch.vector(entry, width), scratch.vector(2 + entry, width), 0, pairs, scratch);
      for (int i = 0; i < rowCount; i++) {
        y.re[first + i * entriesPerVertex] += pairs[2 * i];
        y.im[first + i * entriesPerVertex] += pairs[2 * i + 1];
      }
    }
    for (int entry = 0; entry < entriesPerVertex; entry++) {
      scatter(scratch.vector(2 + entry, width), y, column * entriesPerVertex + entry);
    }
  }

  @Override
  public void addProducts(Slabs x, Slabs y, int row, int column, Slabs.Workspace space) {
    for (Quadrant quadrant : quadrants) {
      int[] rows = new int[rowCount];
      int[] columns = new int[columnOffsets.length];
      Arrays.setAll(rows, i -> (row + i) * entriesPerVertex + quadrant.rowEntry());
      Arrays.setAll(
          columns, i -> (column + columnOffsets[i]) * entriesPerVertex + quadrant.columnEntry());
      space.left.take(quadrant.rows());
      for (int slab = 0; slab < x.slabs.length; slab++) {
        float[] sums = space.zeros(1, rows.length);
        space.left.addDots(x.gather(slab, columns, space.zeros(0, columns.length)), 0, sums, 0);
        y.add(slab, rows, sums);

        sums = space.zeros(1, columns.length);
        space.left.addColumns(x.gather(slab, rows, space.zeros(0, rows.length)), 0, sums, 0);
        y.add(slab, columns, sums);
      }
    }
  }

  private void gather(WorkVector x, int first, WorkVector gathered, WorkVector sums) {
    for (int i = 0; i < columnOffsets.length; i++) {
      gathered.re[i] = x.re[first + columnOffsets[i] * entriesPerVertex];
      gathered.im[i] = x.im[first + columnOffsets[i] * entriesPerVertex];
    }
    sums.clear(columnOffsets.length);
  }

  private void scatter(WorkVector sums, WorkVector y, int first) {
    for (int i = 0; i < columnOffsets.length; i++) {
      y.re[first + columnOffsets[i] * entriesPerVertex] += sums.re[i];
      y.im[first + columnOffsets[i] * entriesPerVertex] += sums.im[i];
    }
  }
}
