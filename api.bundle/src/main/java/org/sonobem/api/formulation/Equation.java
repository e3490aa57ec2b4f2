package org.sonobem.api.formulation;

/**
 * A system A u = B f, and the way back from its solution to the traces: (φ, ψ) = C u + E f. Here f
 * is the incident field, in {@link Problem#incidentSpace()}. Immutable.
 */
public final class Equation {
  private final Operator matrix;
  private final Operator rightHandSide;
  private final Operator traces;

  private Equation(Operator matrix, Operator rightHandSide, Operator traces) {
    matrix.range().requireEqual(matrix.domain(), "the rows and the columns of the matrix");
    matrix.range().requireEqual(rightHandSide.range(), "the matrix and the right-hand side");
    this.matrix = matrix;
    this.rightHandSide = rightHandSide;
    this.traces = traces;
  }

  /** A system whose unknowns are the traces (φ, ψ) themselves. */
  public static Equation of(Operator matrix, Operator rightHandSide) {
    return of(matrix, rightHandSide, Operator.identity(matrix.domain()));
  }

  /** A system whose unknowns give the traces. */
  public static Equation of(Operator matrix, Operator rightHandSide, Operator fromUnknowns) {
    Operator none = Operator.zero(rightHandSide.domain(), fromUnknowns.range());
    return of(matrix, rightHandSide, fromUnknowns, none);
  }

  /** A system whose traces are the sum of a part from the unknowns and an incident part. */
  public static Equation of(
      Operator matrix, Operator rightHandSide, Operator fromUnknowns, Operator fromIncident) {
    matrix
        .domain()
        .requireEqual(fromUnknowns.domain(), "the unknowns of the matrix and the traces");
    rightHandSide.domain().requireEqual(fromIncident.domain(), "the two incident fields");
    return new Equation(matrix, rightHandSide, Operator.row(fromUnknowns, fromIncident));
  }

  /** This equation with both sides multiplied from the left. */
  public Equation preconditioned(Operator left) {
    return new Equation(left.times(matrix), left.times(rightHandSide), traces);
  }

  /** A. */
  public Operator matrix() {
    return matrix;
  }

  /** B. */
  public Operator rightHandSide() {
    return rightHandSide;
  }

  /** [C, E]: from the unknowns, then the incident field, to {@link Problem#traceSpace()}. */
  public Operator traces() {
    return traces;
  }
}
