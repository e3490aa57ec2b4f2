package org.sonobem.operators.galerkin;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.BoundaryOperator;

/** The entries between two lists of vertices, row by row, while they are summed up. */
final class BlockSums {
  /** In the order in which the loops keep their sums. */
  static final List<BoundaryOperator> OPERATORS =
      List.of(BoundaryOperator.V, BoundaryOperator.K, BoundaryOperator.T, BoundaryOperator.D);

  static final int V = 0;
  static final int K = 1;
  static final int T = 2;
  static final int D = 3;

  private final Support rows;
  private final Support columns;
  private final Set<BoundaryOperator> wanted;
  private final @Nullable ComplexVector[] entries = new ComplexVector[OPERATORS.size()];

  BlockSums(Support rows, Support columns, Set<BoundaryOperator> wanted) {
    this.rows = rows;
    this.columns = columns;
    this.wanted = wanted;
    for (int operator = V; operator <= D; operator++) {
      if (wanted.contains(OPERATORS.get(operator))
          || (isMirrored() && wanted.contains(OPERATORS.get(transpose(operator))))) {
        entries[operator] =
            new ComplexVector(Math.multiplyExact(rows.vertexCount(), columns.vertexCount()));
      }
    }
  }

  Support rows() {
    return rows;
  }

  Support columns() {
    return columns;
  }

  /** Null if the operator is not needed. */
  @Nullable ComplexVector entries(int operator) {
    return entries[operator];
  }

  int at(int row, int column) {
    return row * columns.vertexCount() + column;
  }

  void add(int operator, int at, double re, double im) {
    ComplexVector own = entries[operator];
    if (own != null) {
      own.re()[at] += re;
      own.im()[at] += im;
    }
  }

  /**
   * Whether each pair of triangles is summed one way round only, as rows and columns are the same.
   */
  boolean isMirrored() {
    return rows == columns;
  }

  /** Completes the entries, once all pairs of triangles are summed. */
  void unfold() {
    for (int operator = V; isMirrored() && operator <= D; operator++) {
      ComplexVector own = entries[operator];
      ComplexVector other = entries[transpose(operator)];
      if (own != null && other != null) {
        join(own.re(), other.re(), operator != T);
        join(own.im(), other.im(), operator != T);
      }
    }
  }

  /** The wanted operators. */
  Map<BoundaryOperator, ComplexVector> result() {
    Map<BoundaryOperator, ComplexVector> result = new EnumMap<>(BoundaryOperator.class);
    for (int operator = V; operator <= D; operator++) {
      ComplexVector own = entries[operator];
      if (own != null && wanted.contains(OPERATORS.get(operator))) {
        result.put(OPERATORS.get(operator), own);
      }
    }
    return result;
  }

  /** Gives each entry on or below the diagonal, and its transpose in the other, their sum. */
  private void join(double[] own, double[] other, boolean withDiagonal) {
    for (int row = 0; row < rows.vertexCount(); row++) {
      for (int column = 0; column < (withDiagonal ? row + 1 : row); column++) {
        double sum = own[at(row, column)] + other[at(column, row)];
        own[at(row, column)] = sum;
        other[at(column, row)] = sum;
      }
    }
  }

  private static int transpose(int operator) {
    return operator == K ? T : operator == T ? K : operator;
  }
}
