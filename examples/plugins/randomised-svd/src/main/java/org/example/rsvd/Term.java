package org.example.rsvd;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;

/** The matrix left·rightᵀ, where left has length one. */
record Term(ComplexVector left, ComplexVector right) {
  private static final int MOST_SWEEPS = 30;
  private static final double ORTHOGONAL = 1e-6;

  double squaredNorm() {
    return Vectors.dot(right, right).getReal();
  }

  /**
   * One-sided Jacobi: rotates pairs of terms, keeping their sum, until the right factors are
   * orthogonal too. Their norms are then the singular values.
   */
  static void orthogonalise(List<Term> terms) {
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int i = 0; i < terms.size(); i++) {
        for (int j = 0; j < i; j++) {
          rotated |= terms.get(j).rotateWith(terms.get(i));
        }
      }
    }
  }

  private boolean rotateWith(Term other) {
    Complex overlap = Vectors.dot(right, other.right);
    double size = overlap.abs();
    if (size <= ORTHOGONAL * right.norm() * other.right.norm()) {
      return false;
    }
    Complex phase = overlap.divide(size);
    Vectors.scale(other.right, phase.conj());
    Vectors.scale(other.left, phase);
    double angle = Math.atan(2 * size / (other.squaredNorm() - squaredNorm())) / 2;
    Vectors.rotate(right, other.right, angle);
    Vectors.rotate(left, other.left, angle);
    return true;
  }
}
