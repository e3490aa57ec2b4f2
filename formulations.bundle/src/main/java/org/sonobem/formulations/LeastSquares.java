package org.sonobem.formulations;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.linalg.DenseLu;
import org.sonobem.linalg.DenseMatrix;

/** A small complex fit, by its normal equations. */
final class LeastSquares {
  /** Keeps terms that are nearly alike from cancelling. */
  private static final double RIDGE = 1e-8;

  private final DenseMatrix gram;
  private final ComplexVector loads;

  LeastSquares(int terms) {
    gram = new DenseMatrix(terms);
    loads = new ComplexVector(terms);
  }

  /** Asks that the terms, times their weights, give this value, within about this error. */
  void add(List<Complex> terms, Complex value, double error) {
    for (int row = 0; row < terms.size(); row++) {
      Complex test = terms.get(row).conj().divide(error * error);
      loads.set(row, loads.get(row).add(test.multiply(value)));
      for (int column = 0; column < terms.size(); column++) {
        Complex entry = test.multiply(terms.get(column)).multiply(row == column ? 1 + RIDGE : 1);
        gram.column(column).set(row, gram.column(column).get(row).add(entry));
      }
    }
  }

  ComplexVector weights() {
    return DenseLu.of(gram.copy(), Job.serial()).solve(loads);
  }
}
