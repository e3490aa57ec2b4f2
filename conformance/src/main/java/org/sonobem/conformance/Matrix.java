package org.sonobem.conformance;

import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.solver.LinearMap;

/** A small dense matrix, stored row by row, with arithmetic that shares no code with the solver. */
record Matrix(int rows, int columns, ComplexVector entries) implements LinearMap {
  static Matrix of(int rows, int columns, BiFunction<Integer, Integer, Complex> entry) {
    ComplexVector entries = new ComplexVector(rows * columns);
    for (int i = 0; i < entries.size(); i++) {
      entries.set(i, entry.apply(i / columns, i % columns));
    }
    return new Matrix(rows, columns, entries);
  }

  @Override
  public int size() {
    return rows;
  }

  @Override
  public void apply(List<ComplexVector> vectors, List<ComplexVector> products, Job job) {
    for (int i = 0; i < vectors.size(); i++) {
      products.get(i).put(0, times(vectors.get(i)));
    }
  }

  ComplexVector times(ComplexVector vector) {
    ComplexVector product = new ComplexVector(rows);
    for (int i = 0, at = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++, at++) {
        product.re()[i] += entries.re()[at] * vector.re()[j] - entries.im()[at] * vector.im()[j];
        product.im()[i] += entries.re()[at] * vector.im()[j] + entries.im()[at] * vector.re()[j];
      }
    }
    return product;
  }

  /** The entries in some rows and columns, row by row. */
  ComplexVector part(int[] someRows, int[] someColumns) {
    ComplexVector part = new ComplexVector(someRows.length * someColumns.length);
    int filled = 0;
    for (int row : someRows) {
      for (int column : someColumns) {
        part.re()[filled] = entries.re()[row * columns + column];
        part.im()[filled++] = entries.im()[row * columns + column];
      }
    }
    return part;
  }
}
