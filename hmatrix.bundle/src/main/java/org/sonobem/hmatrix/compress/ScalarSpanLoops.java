package org.sonobem.hmatrix.compress;

import java.util.List;
import org.sonobem.api.ComplexVector;

/** The loops for a JVM without the Vector API, and for the rows that fill no vector. */
final class ScalarSpanLoops implements SpanLoops {
  @Override
  public void addCombination(
      List<ComplexVector> columns, ComplexVector factors, ComplexVector sum, int from, int to) {
    for (int column = 0; from < to && column < columns.size(); column++) {
      double[] re = columns.get(column).re();
      double[] im = columns.get(column).im();
      for (int i = from; i < to; i++) {
        sum.re()[i] += re[i] * factors.re()[column] - im[i] * factors.im()[column];
        sum.im()[i] += re[i] * factors.im()[column] + im[i] * factors.re()[column];
      }
    }
  }

  @Override
  public void dots(
      List<ComplexVector> columns, int first, ComplexVector vector, ComplexVector dots) {
    dots.clear();
    addDots(columns, first, vector, dots, 0);
  }

  static void addDots(
      List<ComplexVector> columns, int first, ComplexVector vector, ComplexVector dots, int from) {
    for (int column = first; from < vector.size() && column < columns.size(); column++) {
      double[] re = columns.get(column).re();
      double[] im = columns.get(column).im();
      for (int i = from; i < vector.size(); i++) {
        dots.re()[column] += re[i] * vector.re()[i] + im[i] * vector.im()[i];
        dots.im()[column] += re[i] * vector.im()[i] - im[i] * vector.re()[i];
      }
    }
  }
}
