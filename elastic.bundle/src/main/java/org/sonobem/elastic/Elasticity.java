package org.sonobem.elastic;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.ElasticMedium;

/**
 * The constants of a solid at one frequency.
 *
 * @param shear the wavenumber kₛ
 * @param longitudinal the wavenumber kₚ
 * @param modulus μ
 * @param isSmall whether it is so small beside its shear waves that it moves almost rigidly
 */
record Elasticity(Complex shear, Complex longitudinal, Complex modulus, boolean isSmall) {
  private static final double SMALL = 1.5;

  static Elasticity of(ElasticMedium material, double frequency, Mesh boundary) {
    Complex shear = material.shear().wavenumber(frequency);
    Complex longitudinal = material.longitudinal().wavenumber(frequency);
    double size = Math.max(shear.abs(), longitudinal.abs()) * boundary.bounds().diameter() / 2;
    return new Elasticity(shear, longitudinal, material.shearModulus(frequency), size < SMALL);
  }

  /** kₛ². */
  Complex shearSquared() {
    return shear.multiply(shear);
  }

  /** γ² = kₚ² / kₛ² = μ / (λ + 2μ). */
  Complex ratio() {
    return longitudinal.multiply(longitudinal).divide(shearSquared());
  }

  /** What is taken from W: its value at zero on a small solid, where that would swamp the rest. */
  Complex offset() {
    return isSmall
        ? shear.subtract(longitudinal).multiplyImaginary(1 / (4 * Math.PI)).divide(shearSquared())
        : Complex.ZERO;
  }
}
