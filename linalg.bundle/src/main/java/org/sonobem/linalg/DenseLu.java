package org.sonobem.linalg;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.decompose.lu.LUDecompositionAlt_ZDRM;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;

/**
 * The factorisation P A = L U, with partial pivoting, by blocks. EJML factorises each narrow panel;
 * the update of the rest, which is nearly all the work, is vectorised and parallel.
 */
public final class DenseLu {
  private static final int PANEL_WIDTH = 64;

  /** The packed rows of L that stay in a core's cache while columns stream past. */
  private static final int CACHED_ROWS = 256;

  private static final int COLUMNS_PER_TASK = 64;

  private final DenseMatrix factors;
  private final int size;
  private final int[] sourceRows;

  private DenseLu(DenseMatrix matrix) {
    factors = matrix;
    size = matrix.size();
    sourceRows = IntStream.range(0, size).toArray();
  }

  /** Overwrites the matrix with its factors. */
  public static DenseLu of(DenseMatrix matrix, Job job) {
    DenseLu lu = new DenseLu(matrix);
    double[] packed = new double[2 * PANEL_WIDTH * lu.size];
    ZMatrixRMaj panel = new ZMatrixRMaj(lu.size, PANEL_WIDTH);
    LUDecompositionAlt_ZDRM decomposition = new LUDecompositionAlt_ZDRM();
    for (int first = 0; first < lu.size; first += PANEL_WIDTH) {
      int end = Math.min(lu.size, first + PANEL_WIDTH);
      lu.factorisePanel(first, end, panel, decomposition);
      lu.updateRest(first, end, packed, job);
      job.monitor().progress("factorising", 1 - Math.pow(1 - end / (double) lu.size, 3), "");
    }
    return lu;
  }

  /** Whether a pivot is zero. Solutions are then not finite. */
  public boolean isSingular() {
    return IntStream.range(0, size).anyMatch(i -> !(factors.column(i).get(i).abs() > 0));
  }

  /** A⁻¹ b. */
  public ComplexVector solve(ComplexVector b) {
    ComplexVector x = new ComplexVector(size);
    for (int row = 0; row < size; row++) {
      x.set(row, b.get(sourceRows[row]));
    }
    solveLower(x, 0, size);
    for (int column = size - 1; column >= 0; column--) {
      x.set(column, x.get(column).divide(factors.column(column).get(column)));
      Vectors.addScaled(x, 0, x.get(column).negate(), factors.column(column), 0, column);
    }
    return x;
  }

  /** A⁻ᴴ b. */
  ComplexVector solveAdjoint(ComplexVector b) {
    ComplexVector y = b.copy();
    for (int i = 0; i < size; i++) {
      ComplexVector column = factors.column(i);
      y.set(i, y.get(i).subtract(Vectors.dot(column, y, 0, i)).divide(column.get(i).conj()));
    }
    ComplexVector x = new ComplexVector(size);
    for (int i = size - 1; i >= 0; i--) {
      y.set(i, y.get(i).subtract(Vectors.dot(factors.column(i), y, i + 1, size)));
      x.set(sourceRows[i], y.get(i));
    }
    return x;
  }

  private void factorisePanel(
      int first, int end, ZMatrixRMaj panel, LUDecompositionAlt_ZDRM decomposition) {
    panel.reshape(size - first, end - first);
    for (int row = first; row < size; row++) {
      for (int column = first; column < end; column++) {
        ComplexVector source = factors.column(column);
        panel.set(row - first, column - first, source.re()[row], source.im()[row]);
      }
    }
    decomposition.decompose(panel);
    permuteRows(first, decomposition.getPivot());
    ZMatrixRMaj result = decomposition.getLU();
    for (int row = first; row < size; row++) {
      for (int column = first; column < end; column++) {
        factors.column(column).re()[row] = result.getReal(row - first, column - first);
        factors.column(column).im()[row] = result.getImag(row - first, column - first);
      }
    }
  }

  private void permuteRows(int first, int[] sources) {
    int[] moved = IntStream.range(0, size - first).filter(row -> sources[row] != row).toArray();
    int[] before = sourceRows.clone();
    for (int row : moved) {
      sourceRows[first + row] = before[first + sources[row]];
    }
    double[] values = new double[moved.length];
    for (int column = 0; column < size; column++) {
      for (double[] part : List.of(factors.column(column).re(), factors.column(column).im())) {
        for (int i = 0; i < moved.length; i++) {
          values[i] = part[first + sources[moved[i]]];
        }
        for (int i = 0; i < moved.length; i++) {
          part[first + moved[i]] = values[i];
        }
      }
    }
  }

  private void solveLower(ComplexVector x, int first, int end) {
    for (int i = first; i < end; i++) {
      Fastest.LOOPS.addScaled(
          x, i + 1, -x.re()[i], -x.im()[i], factors.column(i), i + 1, end - i - 1);
    }
  }

  private void updateRest(int first, int end, double[] packed, Job job) {
    int height = Fastest.LOOPS.tileRows();
    int tiles = (size - end) / height;
    int at = 0;
    for (int tile = 0; tile < tiles; tile++) {
      for (int column = first; column < end; column++, at += 2 * height) {
        System.arraycopy(factors.column(column).re(), end + tile * height, packed, at, height);
        System.arraycopy(
            factors.column(column).im(), end + tile * height, packed, at + height, height);
      }
    }
    job.forEach(
        (size - end + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK,
        (task, worker) -> {
          int from = end + task * COLUMNS_PER_TASK;
          updateColumns(first, end, packed, from, Math.min(size, from + COLUMNS_PER_TASK));
        });
  }

  /** Finds these columns' rows of U, and subtracts L times them from the rows below. */
  private void updateColumns(int first, int end, double[] packed, int from, int to) {
    int height = Fastest.LOOPS.tileRows();
    int tiledEnd = end + (size - end) / height * height;
    int groups = (to - from) / Loops.TILE_COLUMNS;
    double[][] upper = new double[groups][2 * Loops.TILE_COLUMNS * (end - first)];
    ComplexVector[][] targets = new ComplexVector[groups][Loops.TILE_COLUMNS];
    for (int column = from; column < to; column++) {
      ComplexVector target = factors.column(column);
      solveLower(target, first, end);
      int group = (column - from) / Loops.TILE_COLUMNS;
      int member = (column - from) % Loops.TILE_COLUMNS;
      int rest = group < groups ? tiledEnd : end;
      for (int i = first; i < end; i++) {
        Fastest.LOOPS.addScaled(
            target, rest, -target.re()[i], -target.im()[i], factors.column(i), rest, size - rest);
        if (group < groups) {
          targets[group][member] = target;
          upper[group][2 * ((i - first) * Loops.TILE_COLUMNS + member)] = -target.re()[i];
          upper[group][2 * ((i - first) * Loops.TILE_COLUMNS + member) + 1] = -target.im()[i];
        }
      }
    }
    for (int top = end; top < tiledEnd; top += CACHED_ROWS) {
      for (int group = 0; group < groups; group++) {
        for (int row = top; row < Math.min(tiledEnd, top + CACHED_ROWS); row += height) {
          Fastest.LOOPS.addTile(
              packed, 2 * (row - end) * (end - first), upper[group], targets[group], row);
        }
      }
    }
  }
}
