package org.sonobem.operators.galerkin;

import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.api.operator.GreensKernel;

/**
 * The two terms of the Green's function that are not smooth, 1/4πr and r/4π, as the real and the
 * imaginary part of one kernel. The second is counted in units of 1/|k|. It is no solution of
 * anything, but lets the rules for near pairs integrate both terms at once.
 */
final class StaticKernel implements GreensKernel {
  private static final double FACTOR = 1 / (4 * Math.PI);

  @Override
  public String name() {
    return "static";
  }

  @Override
  public boolean solvesHelmholtz() {
    return false;
  }

  @Override
  public void evaluate(
      Complex wavenumber,
      double[] squaredDistances,
      int count,
      ComplexVector value,
      ComplexVector slope) {
    for (int i = 0; i < count; i++) {
      double r = Math.sqrt(squaredDistances[i]);
      value.re()[i] = FACTOR / r;
      value.im()[i] = FACTOR * wavenumber.norm() * r;
      slope.re()[i] = -FACTOR / (r * squaredDistances[i]);
      slope.im()[i] = FACTOR * wavenumber.norm() / r;
    }
  }

  @Override
  public Optional<FloatKernel> inFloats(Complex wavenumber) {
    return Optional.of(FloatStaticLoops::evaluate);
  }
}
