package org.sonobem.linalg;

import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.linalg.SparsePencil.Front;

/**
 * The columns of L that belong to one front. Zeros pad each column, above and below, to whole
 * vectors that start at the same rows in every column.
 */
abstract class Panel {
  private static final int ALIGNMENT = 8;

  final Front front;
  final int paddedRows;
  final int entries;

  private Panel(Front front) {
    this.front = front;
    paddedRows = (front.rows().length + ALIGNMENT - 1) & -ALIGNMENT;
    entries = IntStream.range(0, front.pivots()).map(pivot -> paddedRows - top(pivot)).sum();
  }

  static Panel of(Front front, ComplexVector block, boolean real) {
    return real ? new RealPanel(front, block) : new ComplexPanel(front, block);
  }

  /** Solves with L, on a vector that is gathered to the rows of the front. */
  abstract void forward(ComplexVector x);

  /** Solves with Lᵀ. */
  abstract void backward(ComplexVector x);

  private static int top(int pivot) {
    return (pivot + 1) & -ALIGNMENT;
  }

  private static final class RealPanel extends Panel {
    private final double[] values = new double[entries];

    RealPanel(Front front, ComplexVector block) {
      super(front);
      int size = front.rows().length;
      int at = 0;
      for (int pivot = 0; pivot < front.pivots(); pivot++) {
        int below = pivot + 1;
        int source = Multifrontal.columnOrigin(pivot, size) + below;
        System.arraycopy(block.re(), source, values, at + below - top(pivot), size - below);
        at += paddedRows - top(pivot);
      }
    }

    @Override
    void forward(ComplexVector x) {
      int at = 0;
      for (int pivot = 0; pivot < front.pivots(); pivot++) {
        Loops.BEST.eliminate(values, at, x, pivot, top(pivot), paddedRows);
        at += paddedRows - top(pivot);
      }
    }

    @Override
    void backward(ComplexVector x) {
      int at = values.length;
      for (int pivot = front.pivots() - 1; pivot >= 0; pivot--) {
        at -= paddedRows - top(pivot);
        Loops.BEST.substitute(values, at, x, pivot, top(pivot), paddedRows);
      }
    }
  }

  private static final class ComplexPanel extends Panel {
    private final float[] values = new float[2 * entries];

    ComplexPanel(Front front, ComplexVector block) {
      super(front);
      int size = front.rows().length;
      int at = 0;
      for (int pivot = 0; pivot < front.pivots(); pivot++) {
        int origin = Multifrontal.columnOrigin(pivot, size);
        int length = paddedRows - top(pivot);
        for (int row = pivot + 1; row < size; row++) {
          values[at + row - top(pivot)] = (float) block.re()[origin + row];
          values[at + row - top(pivot) + length] = (float) block.im()[origin + row];
        }
        at += 2 * length;
      }
    }

    @Override
    void forward(ComplexVector x) {
      int at = 0;
      for (int pivot = 0; pivot < front.pivots(); pivot++) {
        Loops.BEST.eliminate(values, at, x, pivot, top(pivot), paddedRows);
        at += 2 * (paddedRows - top(pivot));
      }
    }

    @Override
    void backward(ComplexVector x) {
      int at = values.length;
      for (int pivot = front.pivots() - 1; pivot >= 0; pivot--) {
        at -= 2 * (paddedRows - top(pivot));
        Loops.BEST.substitute(values, at, x, pivot, top(pivot), paddedRows);
      }
    }
  }
}
