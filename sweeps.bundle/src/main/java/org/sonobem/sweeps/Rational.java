package org.sonobem.sweeps;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Eigenvalues;
import org.sonobem.linalg.Vectors;

/**
 * A rational function in barycentric form, which passes through some of a list of sampled vectors.
 *
 * @param nodes the frequencies of all the samples
 * @param weights one for each sample; zero for those that it does not pass through
 */
record Rational(double[] nodes, ComplexVector weights) {
  private static final int NEWTON_STEPS = 3;

  /** Its value, as the coefficients of the samples. */
  ComplexVector at(double frequency) {
    ComplexVector terms = new ComplexVector(nodes.length);
    Complex sum = Complex.ZERO;
    for (int j : support()) {
      if (nodes[j] == frequency) {
        return Gram.unit(j, nodes.length);
      }
      terms.set(j, weights.get(j).divide(frequency - nodes[j]));
      sum = sum.add(terms.get(j));
    }
    Vectors.scale(terms, Complex.ONE.divide(sum));
    return terms;
  }

  /**
   * The zeros of the denominator, in Hz. With the time factor e^(−iωt) the stable ones lie below
   * the axis.
   */
  List<Complex> poles() {
    int[] support = support();
    Complex sum = IntStream.of(support).mapToObj(weights::get).reduce(Complex.ZERO, Complex::add);
    // Eliminating the last node leaves a diagonal matrix less one of rank one.
    double last = nodes[support[support.length - 1]];
    DenseMatrix matrix = new DenseMatrix(support.length - 1);
    for (int j = 0; j < matrix.size(); j++) {
      Complex entry = weights.get(support[j]).multiply(last - nodes[support[j]]).divide(sum);
      for (int i = 0; i < matrix.size(); i++) {
        matrix.column(j).set(i, i == j ? entry.add(nodes[support[j]]) : entry);
      }
    }
    return matrix.size() == 0 || !matrix.isFinite()
        ? List.of()
        : Eigenvalues.of(matrix, Job.serial()).stream()
            .map(this::polished)
            .filter(Complex::isFinite)
            .toList();
  }

  /** At one of its poles, as the coefficients of the samples. */
  ComplexVector residue(Complex pole) {
    ComplexVector terms = new ComplexVector(nodes.length);
    for (int j : support()) {
      terms.set(j, weights.get(j).divide(pole.subtract(nodes[j])));
    }
    Vectors.scale(terms, Complex.ONE.negate().divide(moment(pole, 2)));
    return terms;
  }

  private Complex polished(Complex guess) {
    Complex pole = guess;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      pole = pole.add(moment(pole, 1).divide(moment(pole, 2)));
    }
    return pole;
  }

  private Complex moment(Complex at, int power) {
    return IntStream.of(support())
        .mapToObj(j -> weights.get(j).divide(at.subtract(nodes[j]).pow(power)))
        .reduce(Complex.ZERO, Complex::add);
  }

  private int[] support() {
    return IntStream.range(0, nodes.length)
        .filter(j -> weights.re()[j] != 0 || weights.im()[j] != 0)
        .toArray();
  }
}
