package org.sonobem.operators.galerkin;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.BoundaryOperator;

/** The wanted operators' entries between two lists of vertices, while they are summed up. */
final class Block {
  private final Support rows;
  private final Support columns;
  private final @Nullable ComplexVector[] matrices = new ComplexVector[4];

  Block(Support rows, Support columns, Set<BoundaryOperator> wanted) {
    this.rows = rows;
    this.columns = columns;
    for (BoundaryOperator operator : wanted) {
      matrices[slot(operator)] =
          new ComplexVector(Math.multiplyExact(rows.vertexCount(), columns.vertexCount()));
    }
  }

  /** The place of an operator wherever all four are stored side by side. */
  static int slot(BoundaryOperator operator) {
    return switch (operator) {
      case V -> 0;
      case K -> 1;
      case T -> 2;
      case D -> 3;
    };
  }

  Support rows() {
    return rows;
  }

  Support columns() {
    return columns;
  }

  @Nullable ComplexVector matrix(int slot) {
    return matrices[slot];
  }

  boolean wants(BoundaryOperator operator) {
    return matrices[slot(operator)] != null;
  }

  void add(BoundaryOperator operator, int at, double re, double im) {
    ComplexVector matrix = matrices[slot(operator)];
    if (matrix != null) {
      matrix.re()[at] += re;
      matrix.im()[at] += im;
    }
  }

  /** Completes a square block in which each pair of triangles was summed one way round. */
  void addMirrorImage() {
    mirror(BoundaryOperator.V, BoundaryOperator.V);
    mirror(BoundaryOperator.D, BoundaryOperator.D);
    mirror(BoundaryOperator.K, BoundaryOperator.T);
  }

  Map<BoundaryOperator, ComplexVector> result(Set<BoundaryOperator> wanted) {
    Map<BoundaryOperator, ComplexVector> result = new EnumMap<>(BoundaryOperator.class);
    wanted.forEach(
        operator -> result.put(operator, Objects.requireNonNull(matrices[slot(operator)])));
    return result;
  }

  private void mirror(BoundaryOperator operator, BoundaryOperator transpose) {
    ComplexVector first = matrices[slot(operator)];
    ComplexVector second = matrices[slot(transpose)];
    if (first != null && second != null) {
      mirror(first.re(), second.re(), operator == transpose);
      mirror(first.im(), second.im(), operator == transpose);
    }
  }

  private void mirror(double[] first, double[] second, boolean same) {
    int size = rows.vertexCount();
    for (int row = 0; row < size; row++) {
      for (int column = same ? row : 0; column < size; column++) {
        double sum = first[row * size + column] + second[column * size + row];
        first[row * size + column] = sum;
        second[column * size + row] = sum;
      }
    }
  }
}
