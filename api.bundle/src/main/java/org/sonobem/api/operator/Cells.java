package org.sonobem.api.operator;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Groups of vertices, and the pairs of them whose blocks are wanted: the near field of a backend
 * that does the rest in its own way. Each cell's block with itself is wanted too. Immutable.
 */
public final class Cells {
  /** The service property, set to {@code true}, of a {@link Backend} that heeds them. */
  public static final String PROPERTY = "org.sonobem.cells";

  private final int[] order;
  private final int[] starts;
  private final int[] pairs;
  private final int[] images;

  /** Cells in free space. */
  public Cells(int[] order, int[] starts, int[] pairs) {
    this(order, starts, pairs, new int[pairs.length / 2]);
  }

  /**
   * Copies the arrays.
   *
   * @param order all vertices, cell after cell
   * @param starts where each cell begins in that order, and at last its length
   * @param pairs two different cells for each pair, which is listed once and stands for both blocks
   * @param images for each pair, the image of its second cell in the request's mirrors. If that is
   *     not 0, both may be the same cell
   */
  public Cells(int[] order, int[] starts, int[] pairs, int[] images) {
    if (starts.length < 2
        || starts[0] != 0
        || starts[starts.length - 1] != order.length
        || IntStream.range(1, starts.length).anyMatch(i -> starts[i] <= starts[i - 1])) {
      throw new IllegalArgumentException("the cells must cover the vertices, and none be empty");
    }
    if (pairs.length != 2 * images.length
        || Arrays.stream(pairs).anyMatch(cell -> cell < 0 || cell >= starts.length - 1)) {
      throw new IllegalArgumentException("the pairs must consist of two cells each");
    }
    this.order = order.clone();
    this.starts = starts.clone();
    this.pairs = pairs.clone();
    this.images = images.clone();
  }

  public int count() {
    return starts.length - 1;
  }

  /** All vertices, cell after cell. */
  public int[] order() {
    return order.clone();
  }

  /** Where a cell begins in the order; for {@link #count()}, where the last one ends. */
  public int start(int cell) {
    return starts[cell];
  }

  public int pairCount() {
    return pairs.length / 2;
  }

  /** Which image of member 1 a pair has; 0 for the cell itself. */
  public int image(int pair) {
    return images[pair];
  }

  /** Member 0 or 1 of a pair. */
  public int member(int pair, int which) {
    return pairs[2 * pair + which];
  }
}
