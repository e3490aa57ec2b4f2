package org.sonobem.formulations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Job;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Eigenvalues;

/**
 * A rational approximation of √z along a curve: constant + Σ residue / (z − pole). With p(s) = Π (s
 * + sⱼ) = E(s²) + s·O(s²), it is E/O, whose relative error is about 2 Π |s − sⱼ| / |s + sⱼ|. Padé's
 * approximant has all the nodes sⱼ in one place. Spread along the curve, as few of them cover a far
 * wider range.
 */
record RationalRoot(Complex constant, List<Fraction> fractions) {
  record Fraction(Complex residue, Complex pole) {}

  /**
   * Adds nodes, each where the error is largest so far, until it is small enough.
   *
   * @param samples values of √z along the curve, with positive real parts, the first near 1 in size
   */
  static RationalRoot along(List<Complex> samples, double tolerance, int maxPoles) {
    double[] errors = new double[samples.size()];
    Arrays.fill(errors, 2);
    List<Complex> nodes = new ArrayList<>();
    int worst = 0;
    while (nodes.size() % 2 == 0 || (errors[worst] > tolerance && nodes.size() < 2 * maxPoles)) {
      Complex node = samples.get(worst);
      nodes.add(node);
      for (int i = 0; i < errors.length; i++) {
        errors[i] *= samples.get(i).subtract(node).abs() / samples.get(i).add(node).abs();
      }
      for (int i = 0; i < errors.length; i++) {
        worst = errors[i] > errors[worst] ? i : worst;
      }
    }
    return through(nodes);
  }

  /** The approximant that is exact at an odd number of nodes. */
  private static RationalRoot through(List<Complex> nodes) {
    int poles = nodes.size() / 2;
    Complex[] polynomial = new Complex[nodes.size() + 1];
    Arrays.fill(polynomial, Complex.ZERO);
    polynomial[0] = Complex.ONE;
    for (Complex node : nodes) {
      for (int power = nodes.size(); power > 0; power--) {
        polynomial[power] = polynomial[power].multiply(node).add(polynomial[power - 1]);
      }
      polynomial[0] = polynomial[0].multiply(node);
    }
    List<Complex> even = IntStream.rangeClosed(0, poles).mapToObj(i -> polynomial[2 * i]).toList();
    List<Complex> roots =
        roots(IntStream.range(0, poles).mapToObj(i -> polynomial[2 * i + 1]).toList());
    List<Fraction> fractions = new ArrayList<>();
    for (Complex pole : roots) {
      Complex residue = Complex.ZERO;
      for (int power = poles; power >= 0; power--) {
        residue = residue.multiply(pole).add(even.get(power));
      }
      for (Complex other : roots) {
        residue = other.equals(pole) ? residue : residue.divide(pole.subtract(other));
      }
      fractions.add(new Fraction(residue, pole));
    }
    return new RationalRoot(even.get(poles), fractions);
  }

  /** The roots of zⁿ + Σ coefficient(i)·zⁱ: the eigenvalues of its companion matrix. */
  private static List<Complex> roots(List<Complex> coefficients) {
    int degree = coefficients.size();
    DenseMatrix companion = new DenseMatrix(degree);
    for (int i = 0; i < degree; i++) {
      companion.column(degree - 1).set(i, coefficients.get(i).negate());
      if (i > 0) {
        companion.column(i - 1).set(i, Complex.ONE);
      }
    }
    return Eigenvalues.of(companion, Job.serial());
  }
}
