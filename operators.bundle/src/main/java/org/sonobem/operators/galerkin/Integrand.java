package org.sonobem.operators.galerkin;

import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.api.operator.GreensKernel;

/**
 * A kernel at one wavenumber, with the rules to integrate it.
 *
 * @param floats the same kernel, if single precision will do
 */
record Integrand(
    GreensKernel kernel,
    Complex wavenumber,
    Orders orders,
    PairRules rules,
    Optional<FloatKernel> floats) {
  Integrand(GreensKernel kernel, Complex wavenumber, Orders orders, PairRules rules) {
    this(kernel, wavenumber, orders, rules, Optional.empty());
  }

  /** In single precision if the kernel offers it, and then with the rules for this tolerance. */
  Integrand inFloats(double tolerance, double meanRadius) {
    return kernel
        .inFloats(wavenumber)
        .map(
            it ->
                new Integrand(
                    kernel,
                    wavenumber,
                    orders.within(tolerance, meanRadius),
                    rules,
                    Optional.of(it)))
        .orElse(this);
  }

  void evaluate(double[] squaredDistances, int count, ComplexVector value, ComplexVector slope) {
    kernel.evaluate(wavenumber, squaredDistances, count, value, slope);
  }

  Complex wavenumberSquared() {
    return wavenumber.multiply(wavenumber);
  }
}
