package org.sonobem.api.operator;

import java.util.List;
import org.sonobem.api.ComplexVector;

/** The matrix Σ left[i]·right[i]ᵀ, without conjugation. */
public record LowRank(List<ComplexVector> left, List<ComplexVector> right) {
  public LowRank {
    left = List.copyOf(left);
    right = List.copyOf(right);
    if (left.size() != right.size()) {
      throw new IllegalArgumentException(
          left.size() + " left factors do not match " + right.size() + " right ones");
    }
  }

  public int rank() {
    return left.size();
  }
}
