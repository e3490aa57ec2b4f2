package org.sonobem.api.solver;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;

/** A square complex matrix that is known by its products. */
@ConsumerType
public interface LinearMap {
  int size();

  /** Overwrites each product with the matrix times its vector. Many at once cost less each. */
  void apply(List<ComplexVector> vectors, List<ComplexVector> products, Job job);
}
