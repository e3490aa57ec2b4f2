package org.sonobem.api.operator;

/** How accurately Galerkin entries are integrated. */
public enum Quadrature {
  /** For first looks. */
  COARSE,
  /** Well below the error of the mesh itself. */
  STANDARD,
  FINE,
  /** For reference values. */
  FINEST
}
