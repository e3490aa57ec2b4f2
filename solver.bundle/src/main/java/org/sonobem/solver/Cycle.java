package org.sonobem.solver;

import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;

/**
 * One run of an iterative method from a zero start. It asks for one product at a time, so that runs
 * for several right-hand sides can share their passes over the matrix.
 */
interface Cycle {
  /** The vector whose product it needs next. */
  ComplexVector request();

  /** Takes over that product, and returns its own idea of the norm of the residual. */
  double accept(ComplexVector product, Job job);

  /** Whether it cannot go on. */
  boolean isExhausted();

  /** Adds its solution so far to the vector. */
  void addSolution(ComplexVector sum, Job job);
}
