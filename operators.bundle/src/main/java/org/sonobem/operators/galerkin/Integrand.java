package org.sonobem.operators.galerkin;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.GreensKernel;

/** A kernel at one wavenumber, with the rules to integrate it. */
record Integrand(GreensKernel kernel, Complex wavenumber, Orders orders, PairRules rules) {
  void evaluate(double[] squaredDistances, int count, ComplexVector value, ComplexVector slope) {
    kernel.evaluate(wavenumber, squaredDistances, count, value, slope);
  }

  Complex wavenumberSquared() {
    return wavenumber.multiply(wavenumber);
  }
}
