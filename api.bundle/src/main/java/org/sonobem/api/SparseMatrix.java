package org.sonobem.api;

/**
 * A real square matrix in compressed rows: row i has the entries {@code rowStart[i]} up to {@code
 * rowStart[i + 1]}, by ascending column. The arrays are shared, and nobody may change them.
 */
public record SparseMatrix(int[] rowStart, int[] columns, double[] values) {
  public int size() {
    return rowStart.length - 1;
  }

  /** Overwrites {@code product} with this matrix times {@code vector}, another array. */
  public void multiply(double[] vector, double[] product) {
    for (int row = 0; row < size(); row++) {
      double sum = 0;
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        sum += values[entry] * vector[columns[entry]];
      }
      product[row] = sum;
    }
  }
}
