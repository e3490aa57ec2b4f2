package org.sonobem.api.field;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.operator.GreensKernel;

/** The medium round an emitter, at one frequency. */
public final class Propagation {
  private final double frequency;
  private final double density;
  private final Complex wavenumber;
  private final GreensKernel kernel;

  public Propagation(double frequency, double density, Complex wavenumber, GreensKernel kernel) {
    this.frequency = frequency;
    this.density = density;
    this.wavenumber = wavenumber;
    this.kernel = kernel;
  }

  /** In Hz. */
  public double frequency() {
    return frequency;
  }

  /** In kg/m³. */
  public double density() {
    return density;
  }

  /** In rad/m; the imaginary part is the attenuation. */
  public Complex wavenumber() {
    return wavenumber;
  }

  public GreensKernel kernel() {
    return kernel;
  }
}
