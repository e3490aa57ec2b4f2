package org.sonobem.api.operator;

/** The four blocks of the Calderón operator [−K, V; D, T]. */
public enum BoundaryOperator {
  /** The single layer: from a Neumann trace to a Dirichlet trace. */
  V,
  /** The double layer: Dirichlet to Dirichlet. */
  K,
  /** The adjoint double layer, the transpose of K: Neumann to Neumann. */
  T,
  /** The hypersingular operator: Dirichlet to Neumann. */
  D
}
