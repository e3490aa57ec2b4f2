package org.sonobem.api.solver;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.ComplexVector;

/** Takes a solver's solutions so far, from which a solve that is killed can start again. */
@ConsumerType
public interface Checkpoints {
  /** Cheap to ask after every iteration. */
  boolean isDue();

  /** Takes over a vector for each right-hand side: zero for one that has not been begun. */
  void save(List<ComplexVector> solutions);
}
