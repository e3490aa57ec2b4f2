package org.sonobem.multipole.waves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonobem.multipole.waves.WaveLoops.Rows;
import org.sonobem.multipole.waves.WaveLoops.Shape;

/**
 * The real, orthonormal spherical harmonics up to a degree, parity by parity, at some directions.
 */
final class Harmonics {
  private final int[] starts = new int[9];
  private final int[] degrees;
  private final Directions directions;
  private final Rows[] values = new Rows[8];
  private final Rows[] transposed = new Rows[8];

  /** The degree must be at least three, so that every parity has some. */
  Harmonics(int degree, Directions directions) {
    this.directions = directions;
    degrees = new int[count(degree)];
    double[][][] legendre = new double[directions.side][][];
    Arrays.setAll(legendre, latitude -> legendre(degree, directions.height(latitude)));
    for (int parity = 0; parity < 8; parity++) {
      List<double[]> rows = new ArrayList<>();
      double phase = (parity & 2) == 0 ? 0 : Math.PI / 2;
      for (int m = Integer.bitCount(parity & 3); m <= degree; m += 2) {
        for (int l = m + (parity >> 2); l <= degree; l += 2) {
          degrees[starts[parity] + rows.size()] = l;
          double[] row = new double[directions.count()];
          for (int i = 0; i < row.length; i++) {
            row[i] =
                legendre[i / directions.side][m][l]
                    * (m == 0 ? 1 : Math.sqrt(2))
                    * Math.cos(m * directions.longitude(i % directions.side) - phase);
          }
          rows.add(row);
        }
      }
      starts[parity + 1] = starts[parity] + rows.size();
      values[parity] = Resampling.rows(rows.toArray(double[][]::new), false);
      transposed[parity] = Resampling.rows(rows.toArray(double[][]::new), true);
    }
  }

  static int count(int degree) {
    return (degree + 1) * (degree + 1);
  }

  int count() {
    return degrees.length;
  }

  int degree(int harmonic) {
    return degrees[harmonic];
  }

  /** Room for a row of real coefficients and one of imaginary ones. */
  Rows newCoefficients() {
    int stride = count() + WaveLoops.LANES;
    return new Rows(new float[WaveLoops.ROWS * stride], stride);
  }

  /** Overwrites the function with the sum of the harmonics times their coefficients. */
  void synthesise(Rows coefficients, Parities function, WaveLoops loops) {
    Rows sums = new Rows(function.values, Parities.stride(directions));
    for (int parity = 0; parity < 8; parity++) {
      Shape shape = new Shape(2, size(parity), directions.count());
      int at = 2 * parity * sums.stride();
      loops.multiply(shape, coefficients, starts[parity], values[parity], 0, sums, at);
    }
  }

  /** The transpose of that. */
  void test(Parities function, Rows coefficients, WaveLoops loops) {
    Rows parts = new Rows(function.values, Parities.stride(directions));
    for (int parity = 0; parity < 8; parity++) {
      Shape shape = new Shape(2, directions.count(), size(parity));
      int at = 2 * parity * parts.stride();
      loops.multiply(shape, parts, at, transposed[parity], 0, coefficients, starts[parity]);
    }
  }

  /** The same for many functions: a row for each parity and direction, to one for each harmonic. */
  Rows testColumns(Rows functions, WaveLoops loops) {
    int width = functions.stride();
    Rows sums = new Rows(new float[(count() + WaveLoops.ROWS) * width], width);
    for (int parity = 0; parity < 8; parity++) {
      Shape shape = new Shape(size(parity), directions.count(), width);
      int at = parity * directions.count() * width;
      loops.multiply(shape, values[parity], 0, functions, at, sums, starts[parity] * width);
    }
    return sums;
  }

  private int size(int parity) {
    return starts[parity + 1] - starts[parity];
  }

  /** By order and degree, the associated Legendre functions with the harmonics' norm. */
  private static double[][] legendre(int degree, double z) {
    double[][] table = new double[degree + 1][degree + 1];
    double diagonal = Math.sqrt(1 / (4 * Math.PI));
    for (int m = 0; m <= degree; m++) {
      table[m][m] = diagonal;
      double earlier = 0;
      for (int l = m + 1; l <= degree; l++) {
        double factor = Math.sqrt((4.0 * l * l - 1) / (l * l - m * m));
        table[m][l] = factor * (z * table[m][l - 1] - earlier);
        earlier = table[m][l - 1] / factor;
      }
      diagonal *= Math.sqrt((1 - z * z) * (2 * m + 3) / (2 * m + 2));
    }
    return table;
  }
}
