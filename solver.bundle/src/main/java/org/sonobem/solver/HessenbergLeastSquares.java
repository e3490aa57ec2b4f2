package org.sonobem.solver;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.linalg.Vectors;

/** Minimises ‖β e₁ − H y‖ for a Hessenberg matrix H that grows by columns, with plane rotations. */
final class HessenbergLeastSquares {
  private static final double SINGULAR = 1e-14;

  /**
   * A column of the triangle R, and the rotation [conj c, conj s; −s, c] that ended it.
   *
   * @param target the entry of the rotated β e₁ in the row of its diagonal
   * @param rest the entry below that
   */
  private record Column(
      ComplexVector entries, Complex c, Complex s, Complex target, Complex rest) {}

  private final Complex beta;
  private final List<Column> columns = new ArrayList<>();

  HessenbergLeastSquares(double beta) {
    this.beta = Complex.ofCartesian(beta, 0);
  }

  /** Adds a copy of the column, which ends just below the diagonal. */
  void addColumn(ComplexVector column) {
    ComplexVector entries = column.copy();
    int diagonal = columns.size();
    for (int row = 0; row < diagonal; row++) {
      Column rotation = columns.get(row);
      Complex upper = entries.get(row);
      Complex lower = entries.get(row + 1);
      entries.set(row, rotation.c.conj().multiply(upper).add(rotation.s.conj().multiply(lower)));
      entries.set(row + 1, rotation.c.multiply(lower).subtract(rotation.s.multiply(upper)));
    }
    double length = Math.hypot(entries.get(diagonal).abs(), entries.get(diagonal + 1).abs());
    Complex c = length == 0 ? Complex.ZERO : entries.get(diagonal).divide(length);
    Complex s = length == 0 ? Complex.ONE : entries.get(diagonal + 1).divide(length);
    entries.set(diagonal, Complex.ofCartesian(length, 0));
    entries.set(diagonal + 1, Complex.ZERO);
    columns.add(new Column(entries, c, s, c.conj().multiply(rest()), s.multiply(rest()).negate()));
  }

  void removeLastColumn() {
    columns.remove(columns.size() - 1);
  }

  /** Whether the last column is, to rounding, a combination of the others. */
  boolean isSingular() {
    ComplexVector last = columns.get(columns.size() - 1).entries;
    double norm = last.norm();
    return Double.isFinite(norm) && last.re()[columns.size() - 1] <= SINGULAR * norm;
  }

  double residual() {
    return rest().abs();
  }

  ComplexVector solve() {
    ComplexVector y = new ComplexVector(columns.size());
    for (int row = 0; row < columns.size(); row++) {
      y.set(row, columns.get(row).target);
    }
    for (int column = columns.size() - 1; column >= 0; column--) {
      ComplexVector entries = columns.get(column).entries;
      y.set(column, y.get(column).divide(entries.re()[column]));
      Vectors.addScaled(y, 0, y.get(column).negate(), entries, 0, column);
    }
    return y;
  }

  private Complex rest() {
    return columns.isEmpty() ? beta : columns.get(columns.size() - 1).rest;
  }
}
