package org.sonobem.sweeps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.linalg.DenseLu;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Vectors;

/**
 * The rational function of one degree that comes nearest to some sampled vectors, all of whose
 * entries share its denominator. It is found by the iteration of Sanathanan and Koerner in an
 * orthonormal basis (Hokanson, arXiv:2009.10803), and needs only the samples' inner products. A
 * function that passed through the samples would turn their noise into poles.
 */
final class Rational {
  private static final int ITERATIONS = 4;
  private static final double SHIFT = 1e-15;

  /** Of a frequency, for a derivative. */
  private static final double STEP = 1e-7;

  private final Polynomials basis;
  private final ComplexVector denominator;

  /** The denominator's weighted value at each sample. */
  private final ComplexVector factors;

  private Rational(Polynomials basis, ComplexVector denominator) {
    this.basis = basis;
    this.denominator = denominator;
    factors = basis.sum(denominator);
  }

  /**
   * Of the first samples of a Gram matrix, which must outnumber its coefficients.
   *
   * @param scales what the error at each sample is multiplied by
   */
  static Rational of(double[] nodes, Gram gram, double[] scales, int degree) {
    Polynomials basis = new Polynomials(nodes, scales, degree);
    Rational fit = new Rational(basis, Gram.unit(0, degree + 1));
    double[] weights = scales;
    for (int step = 0; step < ITERATIONS; step++) {
      double[] earlier = weights;
      ComplexVector values = fit.factors.copy();
      // Dividing by the last denominator makes the linear misfit the true one.
      double[] sizes =
          IntStream.range(0, nodes.length)
              .mapToDouble(i -> values.get(i).abs() / earlier[i])
              .toArray();
      weights = IntStream.range(0, nodes.length).mapToDouble(i -> scales[i] / sizes[i]).toArray();
      // The next is to keep its part along the last. It then changes only where the samples say so.
      for (int i = 0; i < nodes.length; i++) {
        values.set(i, values.get(i).divide(values.get(i).abs() * scales[i]));
      }
      basis = new Polynomials(nodes, weights, degree);
      DenseLu normal = DenseLu.of(misfits(basis, gram, nodes.length), Job.serial());
      if (normal.isSingular()) {
        break;
      }
      ComplexVector next = normal.solve(basis.nearest(values));
      if (!(next.norm() > 0 && Double.isFinite(next.norm()))) {
        break;
      }
      Vectors.scale(next, 1 / next.norm());
      fit = new Rational(basis, next);
    }
    return fit;
  }

  /** Its value, as the coefficients of the samples. */
  ComplexVector at(double frequency) {
    Complex at = Complex.ofCartesian(frequency, 0);
    return numerator(at, denominator(at));
  }

  /** In Hz. With the time factor e^(−iωt) the stable ones lie below the axis. */
  List<Complex> poles() {
    return basis.zeros(denominator);
  }

  /** At one of its poles, as the coefficients of the samples. */
  ComplexVector residue(Complex pole) {
    double step = STEP * pole.abs();
    return numerator(
        pole,
        denominator(pole.add(step)).subtract(denominator(pole.subtract(step))).divide(2 * step));
  }

  private ComplexVector numerator(Complex frequency, Complex divisor) {
    ComplexVector terms = basis.sum(basis.at(frequency));
    for (int i = 0; i < terms.size(); i++) {
      terms.set(i, terms.get(i).multiply(factors.get(i)).divide(divisor));
    }
    return terms;
  }

  private Complex denominator(Complex frequency) {
    ComplexVector values = basis.at(frequency);
    return IntStream.range(0, values.size())
        .mapToObj(k -> values.get(k).multiply(denominator.get(k)))
        .reduce(Complex.ZERO, Complex::add);
  }

  /**
   * The form in a denominator's coefficients of what no numerator can match of it times the
   * samples.
   */
  private static DenseMatrix misfits(Polynomials basis, Gram gram, int samples) {
    List<ComplexVector> rows = new ArrayList<>();
    for (int j = 0; j < samples; j++) {
      ComplexVector column = basis.sum(basis.nearest(Gram.unit(j, samples)));
      for (int i = 0; i < samples; i++) {
        column.set(i, gram.get(i, j).multiply((i == j ? 1 : 0) - column.re()[i]));
      }
      rows.add(basis.nearest(column));
    }
    DenseMatrix form = new DenseMatrix(basis.count());
    for (int k = 0; k < basis.count(); k++) {
      ComplexVector values = basis.sum(Gram.unit(k, basis.count()));
      for (int j = 0; j < samples; j++) {
        Vectors.addScaled(form.column(k), values.get(j), rows.get(j));
      }
    }
    double trace = IntStream.range(0, form.size()).mapToDouble(k -> form.column(k).re()[k]).sum();
    IntStream.range(0, form.size()).forEach(k -> form.column(k).re()[k] += SHIFT * trace);
    return form;
  }
}
