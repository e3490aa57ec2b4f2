package org.sonobem.linalg;

import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;

/** The 2-norm condition number, by Lanczos iterations for the two extreme singular values. */
public final class ConditionNumber {
  private static final int STEPS_PER_CHECK = 10;
  private static final int MAX_STEPS = 300;

  /** A squared singular value that grows by less than this between checks is settled. */
  private static final double SETTLED = 2e-5;

  private static final double EXHAUSTED = 1e-13;

  private ConditionNumber() {}

  /**
   * The ratio, from below, to about four digits; infinite for a singular matrix. Overwrites the
   * matrix.
   *
   * @throws ArithmeticException if an entry is not finite
   */
  public static double of(DenseMatrix matrix, Job job) {
    if (!matrix.isFinite()) {
      throw new ArithmeticException("the matrix has an entry that is not finite");
    }
    ComplexVector image = new ComplexVector(matrix.size());
    double squaredNorm =
        largestEigenvalue(
            matrix.size(),
            x -> {
              matrix.multiply(x, 0, image, job);
              return matrix.multiplyAdjoint(image, job);
            },
            job);
    DenseLu lu = DenseLu.of(matrix, job);
    if (lu.isSingular()) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.sqrt(squaredNorm)
        * Math.sqrt(largestEigenvalue(matrix.size(), x -> lu.solve(lu.solveAdjoint(x)), job));
  }

  private static double largestEigenvalue(
      int size, UnaryOperator<ComplexVector> hermitian, Job job) {
    OrthonormalBasis basis = new OrthonormalBasis(Vectors.random(size, new Random(1)));
    int limit = Math.min(size, MAX_STEPS);
    double[] diagonal = new double[limit];
    double[] beside = new double[limit];
    double largest = 0;
    for (int step = 0; step < limit; step++) {
      job.checkCancelled();
      ComplexVector column = basis.add(hermitian.apply(basis.newest()), job).added();
      diagonal[step] = column.re()[step];
      beside[step] = column.re()[step + 1];
      if (!Double.isFinite(beside[step])) {
        return Double.POSITIVE_INFINITY;
      }
      boolean last = step + 1 == limit || beside[step] <= EXHAUSTED * column.norm();
      if (last || (step + 1) % STEPS_PER_CHECK == 0) {
        double before = largest;
        largest = largestOfTridiagonal(diagonal, beside, step + 1);
        if (last || largest - before <= SETTLED * largest) {
          break;
        }
      }
    }
    return largest;
  }

  private static double largestOfTridiagonal(double[] diagonal, double[] beside, int size) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      matrix.set(i, i, diagonal[i]);
      if (i > 0) {
        matrix.set(i, i - 1, beside[i - 1]);
        matrix.set(i - 1, i, beside[i - 1]);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
    if (!eigen.decompose(matrix)) {
      throw new ArithmeticException("the eigenvalues of a tridiagonal matrix did not converge");
    }
    return IntStream.range(0, size).mapToDouble(i -> eigen.getEigenvalue(i).real).max().orElse(0);
  }
}
