package org.sonobem.linalg;

import java.util.ArrayList;
import java.util.List;
import org.sonobem.api.ComplexVector;

/** Arithmetic on matrices kept as lists of columns, which grow one column at a time. */
final class Columns {
  private static final int LANES = 8;

  /** So many rows of all the columns stay in the cache while each combination is formed. */
  private static final int STRIP_ROWS = 256;

  private Columns() {}

  /** A length that leaves the vector loops no remainder. */
  static int padded(int length) {
    return (length + LANES - 1) / LANES * LANES;
  }

  static ComplexVector unit(int length, int index) {
    ComplexVector unit = new ComplexVector(length);
    unit.re()[index] = 1;
    return unit;
  }

  /** Adds the columns times the leading entries of {@code factors} to {@code sum}. */
  static void add(List<ComplexVector> columns, ComplexVector factors, ComplexVector sum) {
    Fastest.LOOPS.addCombination(columns, 0, factors, sum, 0, sum.size());
  }

  /**
   * The product of two matrices. The left has a column; rows of the right beyond them are padding.
   */
  static List<ComplexVector> times(List<ComplexVector> left, List<ComplexVector> right) {
    int length = left.get(0).size();
    List<ComplexVector> product = new ArrayList<>(right.size());
    right.forEach(column -> product.add(new ComplexVector(length)));
    for (int from = 0; from < length; from += STRIP_ROWS) {
      int to = Math.min(length, from + STRIP_ROWS);
      for (int column = 0; column < right.size(); column++) {
        Fastest.LOOPS.addCombination(left, 0, right.get(column), product.get(column), from, to);
      }
    }
    return product;
  }

  /** The conjugate of each column times the vector; zero for those before {@code first}. */
  static ComplexVector dots(List<ComplexVector> columns, int first, ComplexVector vector) {
    ComplexVector dots = new ComplexVector(padded(columns.size()));
    for (int column = first; column < columns.size(); column++) {
      dots.set(column, Vectors.dot(columns.get(column), vector, 0, vector.size()));
    }
    return dots;
  }

  /** One row of a matrix, with a factor on the real parts and one on the imaginary parts. */
  static ComplexVector row(List<ComplexVector> columns, int row, double reFactor, double imFactor) {
    ComplexVector entries = new ComplexVector(padded(columns.size()));
    for (int column = 0; column < columns.size(); column++) {
      entries.re()[column] = reFactor * columns.get(column).re()[row];
      entries.im()[column] = imFactor * columns.get(column).im()[row];
    }
    return entries;
  }

  /** Conjugates the vector in place, and returns it. */
  static ComplexVector conjugate(ComplexVector vector) {
    double[] im = vector.im();
    for (int i = 0; i < im.length; i++) {
      im[i] = -im[i];
    }
    return vector;
  }

  static double squaredNorm(ComplexVector vector) {
    return Vectors.dot(vector, vector).getReal();
  }
}
