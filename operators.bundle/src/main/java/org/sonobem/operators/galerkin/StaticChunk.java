package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.BlockSums.D;
import static org.sonobem.operators.galerkin.BlockSums.K;
import static org.sonobem.operators.galerkin.BlockSums.T;
import static org.sonobem.operators.galerkin.BlockSums.V;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.commons.numbers.complex.Complex;

/**
 * Some of the {@link StaticRows}. Each entry has the terms of a polynomial in k²: two for each of
 * V, K and T, and three for D. Lengths are counted in the size of the surface.
 *
 * @param starts where the entries of each row begin
 */
record StaticChunk(int[] starts, int[] columns, float[] terms) {
  private static final int TERMS = 9;

  /** The operator of each term, its power of k², and the power of length that it has. */
  private static final int[] OPERATORS = {V, V, K, K, T, T, D, D, D};

  private static final int[] POWERS = {0, 1, 0, 1, 0, 1, 0, 1, 2};
  private static final int[] LENGTHS = {3, 3, 2, 2, 2, 2, 1, 1, 1};

  /** For each term, the real and the imaginary part of its factor. */
  static double[] factors(Complex wavenumber, double scale) {
    Complex square = wavenumber.multiply(wavenumber).divide(scale * scale);
    List<Complex> powers = List.of(Complex.ONE, square, square.multiply(square));
    double[] factors = new double[2 * TERMS];
    for (int term = 0; term < TERMS; term++) {
      Complex factor = powers.get(POWERS[term]).divide(Math.pow(scale, LENGTHS[term]));
      factors[2 * term] = factor.getReal();
      factors[2 * term + 1] = factor.getImaginary();
    }
    return factors;
  }

  /** Adds one of its rows to a block, whose mesh numbers its columns from the first on. */
  void add(int own, int first, double[] factors, BlockSums block, int row) {
    for (int entry = starts[own]; entry < starts[own + 1]; entry++) {
      int column = block.columns().positionOf(first + columns[entry]);
      for (int term = 0; column != Support.ABSENT && term < TERMS; term++) {
        double value = terms[TERMS * entry + term];
        block.add(
            OPERATORS[term],
            block.at(row, column),
            value * factors[2 * term],
            value * factors[2 * term + 1]);
      }
    }
  }

  /** Sums up pairs of triangles. */
  static final class Builder {
    private static final int USUAL_ENTRIES = 24;

    private final IntUnaryOperator rowOf;
    private final double scale;
    private final int[] counts;
    private final int[][] columns;
    private final double[][] sums;
    private final double[] own = new double[TERMS];

    /** For so many rows. A vertex that has none is given −1. */
    Builder(int rows, IntUnaryOperator rowOf, double scale) {
      this.rowOf = rowOf;
      this.scale = scale;
      counts = new int[rows];
      columns = new int[rows][USUAL_ENTRIES];
      sums = new double[rows][USUAL_ENTRIES * TERMS];
    }

    /** Takes the {@link PairSums} of the {@link StaticKernel}, for the pair both ways round. */
    void add(Panel first, Panel second, double[] pair) {
      double areas = first.area() * second.area();
      double facing = scale * scale * areas * first.normal().dot(second.normal());
      double inverses = 0;
      double distances = 0;
      for (int hats = 0; hats < 9; hats++) {
        inverses += areas * pair[hats];
        distances += areas * pair[9 + hats];
      }
      double share = first.index() == second.index() ? 0.5 : 1;
      for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
          // G starts with 1/r − k²r/2, and D is the curls' product times ∫ G, less k² n·n′ V.
          int hats = 3 * a + b;
          for (int term = 0; term < 6; term += 2) {
            own[term] = share * areas * pair[9 * term + hats];
            own[term + 1] = share * -areas / 2 * pair[9 * term + 9 + hats];
          }
          double curls = first.curls()[a].dot(second.curls()[b]);
          own[6] = share * curls * inverses;
          own[7] = share * (-curls * distances / 2 - facing * pair[hats]);
          own[8] = share * facing * pair[9 + hats] / 2;
          add(first.vertices()[a], second.vertices()[b], 0);
          add(second.vertices()[b], first.vertices()[a], 2);
        }
      }
    }

    /** In the transposed entry K and T change places, which lie two apart. */
    private void add(int vertex, int column, int swap) {
      int row = rowOf.applyAsInt(vertex);
      if (row >= 0) {
        int at = TERMS * place(row, column);
        double[] entry = sums[row];
        entry[at] += own[0];
        entry[at + 1] += own[1];
        entry[at + 2 + swap] += own[2];
        entry[at + 3 + swap] += own[3];
        entry[at + 4 - swap] += own[4];
        entry[at + 5 - swap] += own[5];
        entry[at + 6] += own[6];
        entry[at + 7] += own[7];
        entry[at + 8] += own[8];
      }
    }

    private int place(int row, int column) {
      int[] known = columns[row];
      for (int place = counts[row] - 1; place >= 0; place--) {
        if (known[place] == column) {
          return place;
        }
      }
      if (counts[row] == known.length) {
        columns[row] = Arrays.copyOf(known, 2 * known.length);
        sums[row] = Arrays.copyOf(sums[row], 2 * TERMS * known.length);
      }
      columns[row][counts[row]] = column;
      return counts[row]++;
    }

    StaticChunk build() {
      int[] starts = new int[counts.length + 1];
      Arrays.setAll(starts, row -> row == 0 ? 0 : starts[row - 1] + counts[row - 1]);
      StaticChunk chunk =
          new StaticChunk(
              starts, new int[starts[counts.length]], new float[TERMS * starts[counts.length]]);
      double[] scales =
          Arrays.stream(LENGTHS).mapToDouble(power -> Math.pow(scale, power)).toArray();
      for (int row = 0; row < counts.length; row++) {
        System.arraycopy(columns[row], 0, chunk.columns, starts[row], counts[row]);
        for (int i = 0; i < TERMS * counts[row]; i++) {
          chunk.terms[TERMS * starts[row] + i] = (float) (scales[i % TERMS] * sums[row][i]);
        }
      }
      return chunk;
    }
  }
}
