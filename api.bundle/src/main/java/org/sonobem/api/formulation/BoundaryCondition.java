package org.sonobem.api.formulation;

import org.apache.commons.numbers.complex.Complex;

/** The condition {@code dirichlet}·φ + {@code neumann}·ψ = 0 on a surface that no sound passes. */
public record BoundaryCondition(Complex dirichlet, Complex neumann) {
  public static final BoundaryCondition RIGID = new BoundaryCondition(Complex.ZERO, Complex.ONE);
  public static final BoundaryCondition SOFT = new BoundaryCondition(Complex.ONE, Complex.ZERO);

  public BoundaryCondition {
    if (!dirichlet.isFinite() || !neumann.isFinite() || dirichlet.abs() + neumann.abs() == 0) {
      throw new IllegalArgumentException("the two weights must be finite, and not both zero");
    }
  }

  /**
   * A locally reacting surface.
   *
   * @param impedance pressure over velocity into the body, in Pa·s/m, under exp(−iωt)
   * @param frequency in Hz
   * @param density of the medium outside
   */
  public static BoundaryCondition impedance(Complex impedance, double frequency, double density) {
    return new BoundaryCondition(
        Complex.ofCartesian(0, 2 * Math.PI * frequency * density), impedance);
  }
}
