package org.sonobem.sweeps;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Eigenvalues;

/**
 * Polynomials of the frequency that are orthonormal over some weighted nodes, by Arnoldi's method.
 * Powers would lose all digits at such degrees.
 */
final class Polynomials {
  private final double centre;
  private final double radius;
  private final double constant;

  /** By degree, the weighted values at the nodes. */
  private final double[][] values;

  /** Row k gives the variable times polynomial k, in those up to k + 1. */
  private final double[][] recurrence;

  Polynomials(double[] nodes, double[] weights, int degree) {
    DoubleSummaryStatistics range = Arrays.stream(nodes).summaryStatistics();
    centre = (range.getMax() + range.getMin()) / 2;
    radius = (range.getMax() - range.getMin()) / 2;
    constant = 1 / Math.sqrt(dot(weights, weights));
    values = new double[degree + 1][];
    recurrence = new double[degree][degree + 1];
    values[0] = Arrays.stream(weights).map(it -> constant * it).toArray();
    for (int k = 0; k < degree; k++) {
      double[] lower = values[k];
      double[] next =
          IntStream.range(0, nodes.length)
              .mapToDouble(i -> (nodes[i] - centre) / radius * lower[i])
              .toArray();
      // Twice, as once leaves the rounding of a large part behind.
      for (int step = 0; step < 2 * (k + 1); step++) {
        double[] earlier = values[step % (k + 1)];
        double along = dot(earlier, next);
        recurrence[k][step % (k + 1)] += along;
        Arrays.setAll(next, i -> next[i] - along * earlier[i]);
      }
      double length = Math.sqrt(dot(next, next));
      recurrence[k][k + 1] = length;
      values[k + 1] = Arrays.stream(next).map(it -> it / length).toArray();
    }
  }

  int count() {
    return values.length;
  }

  /** Each polynomial's value at a frequency. */
  ComplexVector at(Complex frequency) {
    Complex x = frequency.subtract(centre).divide(radius);
    ComplexVector all = new ComplexVector(count());
    all.re()[0] = constant;
    for (int k = 0; k + 1 < count(); k++) {
      all.set(
          k + 1,
          x.multiply(all.get(k))
              .subtract(
                  Complex.ofCartesian(dot(recurrence[k], all.re()), dot(recurrence[k], all.im())))
              .divide(recurrence[k][k + 1]));
    }
    return all;
  }

  /** The weighted values at the nodes of the sum with these coefficients. */
  ComplexVector sum(ComplexVector coefficients) {
    ComplexVector sum = new ComplexVector(values[0].length);
    for (int k = 0; k < count(); k++) {
      for (int i = 0; i < sum.size(); i++) {
        sum.re()[i] += coefficients.re()[k] * values[k][i];
        sum.im()[i] += coefficients.im()[k] * values[k][i];
      }
    }
    return sum;
  }

  /** The coefficients of the sum that comes nearest to such values. */
  ComplexVector nearest(ComplexVector weighted) {
    return new ComplexVector(
        Stream.of(values).mapToDouble(it -> dot(it, weighted.re())).toArray(),
        Stream.of(values).mapToDouble(it -> dot(it, weighted.im())).toArray());
  }

  /** In Hz, those of the sum with these coefficients: the eigenvalues of its comrade matrix. */
  List<Complex> zeros(ComplexVector coefficients) {
    int degree = count() - 1;
    DenseMatrix matrix = new DenseMatrix(degree);
    for (int k = 0; k < degree; k++) {
      for (int j = 0; j < degree; j++) {
        matrix
            .column(k)
            .set(
                j,
                coefficients
                    .get(j)
                    .divide(coefficients.get(degree))
                    .multiply(-recurrence[k][degree])
                    .add(recurrence[k][j]));
      }
    }
    return degree == 0 || !matrix.isFinite()
        ? List.of()
        : Eigenvalues.of(matrix, Job.serial()).stream()
            .map(it -> it.multiply(radius).add(centre))
            .toList();
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
