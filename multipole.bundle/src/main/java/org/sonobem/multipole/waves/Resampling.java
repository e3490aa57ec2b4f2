package org.sonobem.multipole.waves;

import java.util.Arrays;
import org.sonobem.multipole.waves.WaveLoops.Rows;
import org.sonobem.multipole.waves.WaveLoops.Shape;

/**
 * Takes a function from one set of directions to another: exact interpolation from the coarser, or
 * its transpose. Each parity is a small matrix, which is multiplied from both sides. Along a
 * latitude it is a sum of sines or cosines, and along a meridian a polynomial in z².
 */
final class Resampling {
  private final Directions from;
  private final Directions to;
  private final Shape alongLatitudes;
  private final Shape alongMeridians;
  private final Rows[] longitudes = new Rows[4];
  private final Rows[] latitudes = new Rows[4];

  Resampling(Directions coarse, Directions fine, boolean transposed) {
    from = transposed ? fine : coarse;
    to = transposed ? coarse : fine;
    alongLatitudes = new Shape(from.side, from.side, to.side);
    alongMeridians = new Shape(to.side, from.side, to.side);
    for (int kind = 0; kind < 4; kind++) {
      longitudes[kind] = rows(longitudes(coarse, fine, kind), !transposed);
      latitudes[kind] = rows(latitudes(coarse, fine, kind), transposed);
    }
  }

  /** Overwrites the result with an eighth of the function, as joining parities takes it. */
  void apply(Parities function, Parities result, float[] between, WaveLoops loops) {
    Rows source = new Rows(function.values, from.side);
    Rows halfway = new Rows(between, WaveLoops.padded(to.side));
    Rows target = new Rows(result.values, to.side);
    for (int row = 0; row < 16; row++) {
      int parity = row / 2;
      int meridian = ((parity ^ parity >> 1) & 1) | (parity >> 1 & 2);
      int sourceAt = row * Parities.stride(from);
      loops.multiply(alongLatitudes, source, sourceAt, longitudes[parity & 3], 0, halfway, 0);
      int targetAt = row * Parities.stride(to);
      loops.multiply(alongMeridians, latitudes[meridian], 0, halfway, 0, target, targetAt);
    }
  }

  /** The room between the two products, for these directions or fewer. */
  static float[] between(Directions directions) {
    return new float[(directions.side + WaveLoops.ROWS) * WaveLoops.padded(directions.side)];
  }

  /** For a function that is odd in x if the first bit is set, and in y if the second is. */
  private static double[][] longitudes(Directions coarse, Directions fine, int parity) {
    double[][] matrix = new double[fine.side][coarse.side];
    double phase = parity >= 2 ? Math.PI / 2 : 0;
    double[] basis = new double[coarse.side];
    for (int term = 0; term < coarse.side; term++) {
      int waves = 2 * term + Integer.bitCount(parity);
      Arrays.setAll(basis, i -> Math.cos(waves * coarse.longitude(i) - phase));
      double norm = Arrays.stream(basis).map(value -> value * value).sum();
      for (int row = 0; row < fine.side; row++) {
        double value = Math.cos(waves * fine.longitude(row) - phase) / norm;
        for (int i = 0; i < basis.length; i++) {
          matrix[row][i] += value * basis[i];
        }
      }
    }
    return matrix;
  }

  /** For a polynomial in z², times sin θ if the first bit is set, and times z if the second is. */
  private static double[][] latitudes(Directions coarse, Directions fine, int kind) {
    double[][] matrix = new double[fine.side][coarse.side];
    for (int row = 0; row < fine.side; row++) {
      double z = fine.height(row);
      for (int column = 0; column < coarse.side; column++) {
        double node = coarse.height(column);
        double value = (kind & 1) == 0 ? 1 : Math.sqrt((1 - z * z) / (1 - node * node));
        value *= (kind & 2) == 0 ? 1 : z / node;
        int exponent = -3;
        for (int i = 0; i < coarse.side; i++) {
          double other = coarse.height(i);
          value *= i == column ? 1 : (z * z - other * other) / (node * node - other * other);
          // On the way, the product leaves the range of a double.
          int excess = value == 0 ? 0 : Math.getExponent(value);
          value = Math.scalb(value, -excess);
          exponent += excess;
        }
        matrix[row][column] = Math.scalb(value, exponent);
      }
    }
    return matrix;
  }

  /** A matrix or its transpose, in float, with room for a product to read past it. */
  static Rows rows(double[][] matrix, boolean transposed) {
    int rows = transposed ? matrix[0].length : matrix.length;
    int columns = transposed ? matrix.length : matrix[0].length;
    int stride = WaveLoops.padded(columns);
    float[] values = new float[(rows + WaveLoops.ROWS) * stride];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        values[row * stride + column] =
            (float) (transposed ? matrix[column][row] : matrix[row][column]);
      }
    }
    return new Rows(values, stride);
  }
}
