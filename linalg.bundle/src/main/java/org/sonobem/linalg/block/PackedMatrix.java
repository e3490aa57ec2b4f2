package org.sonobem.linalg.block;

import java.util.List;
import org.sonobem.api.ComplexVector;

/**
 * A complex matrix, stored to be read from memory at every product. In sixteen bits its sums are in
 * float, so vectors must keep within that range. Immutable.
 */
@SuppressWarnings("deprecation")
public final class PackedMatrix {
  /** What one thread reuses from product to product. */
  public static final class Workspace {
    private final Scratch scratch = new Scratch();
  }

  private final int rows;
  private final PackedColumns columns;

  /** Each column is rounded relative to its largest entry. */
  public PackedMatrix(List<ComplexVector> entries, Precision precision) {
    rows = entries.get(0).size();
    columns = new PackedColumns(precision, entries.size(), rows);
    for (int column = 0; column < entries.size(); column++) {
      columns.set(column, entries.get(column), 0, 1, 1);
    }
  }

  public long bytes() {
    return columns.bytes();
  }

  /** Adds the matrix times the first entries of x to the entries of y from {@code at} on. */
  public void addProduct(ComplexVector x, ComplexVector y, int at, Workspace space) {
    double[] pairs = space.scratch.pairs(columns.count());
    for (int i = 0; i < columns.count(); i++) {
      pairs[2 * i] = x.re()[i];
      pairs[2 * i + 1] = x.im()[i];
    }
    WorkVector sums = space.scratch.vector(0, rows);
    System.arraycopy(y.re(), at, sums.re, 0, rows);
    System.arraycopy(y.im(), at, sums.im, 0, rows);
    columns.add(sums, 0, pairs, space.scratch);
    System.arraycopy(sums.re, 0, y.re(), at, rows);
    System.arraycopy(sums.im, 0, y.im(), at, rows);
  }

  /** Adds the transpose times the entries of y from {@code at} on to the first entries of x. */
  public void addTransposedProduct(ComplexVector y, int at, ComplexVector x, Workspace space) {
    WorkVector input = space.scratch.vector(0, rows);
    System.arraycopy(y.re(), at, input.re, 0, rows);
    System.arraycopy(y.im(), at, input.im, 0, rows);
    input.narrow(rows);
    double[] pairs = space.scratch.pairs(columns.count());
    columns.dots(input, 0, pairs, space.scratch);
    for (int i = 0; i < columns.count(); i++) {
      x.re()[i] += pairs[2 * i];
      x.im()[i] += pairs[2 * i + 1];
    }
  }
}
