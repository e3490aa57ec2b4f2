package org.sonobem.sweeps;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.linalg.Vectors;

/** The inner products of some vectors with one another, which give the size of any sum of them. */
final class Gram {
  /** Row j holds the products with the vectors up to j, which are conjugated. */
  private final List<ComplexVector> rows = new ArrayList<>();

  /** Takes a further vector's products with each earlier one, and with itself. */
  void add(ComplexVector products) {
    rows.add(products);
  }

  int size() {
    return rows.size();
  }

  /** Vector i, conjugated, times vector j. */
  Complex get(int i, int j) {
    return i <= j ? rows.get(j).get(i) : rows.get(i).get(j).conj();
  }

  double norm(int i) {
    return Math.sqrt(rows.get(i).re()[i]);
  }

  /** Of the sum with these coefficients, of which there may be fewer than vectors. */
  double norm(ComplexVector coefficients) {
    double[] re = coefficients.re();
    double[] im = coefficients.im();
    double sum = 0;
    for (int j = 0; j < re.length; j++) {
      ComplexVector row = rows.get(j);
      double sumRe = 0;
      double sumIm = 0;
      for (int i = 0; i < j; i++) {
        sumRe += re[i] * row.re()[i] + im[i] * row.im()[i];
        sumIm += re[i] * row.im()[i] - im[i] * row.re()[i];
      }
      sum += 2 * (sumRe * re[j] - sumIm * im[j]) + row.re()[j] * (re[j] * re[j] + im[j] * im[j]);
    }
    return Math.sqrt(Math.max(0, sum));
  }

  /**
   * How far another sum is from the first, relative to the first. Silence is no distance from
   * silence.
   */
  double distance(ComplexVector coefficients, ComplexVector others) {
    ComplexVector difference = others.copy();
    Vectors.addScaled(difference, Complex.ONE.negate(), coefficients);
    double apart = norm(difference);
    return apart == 0 ? 0 : apart / norm(coefficients);
  }

  /** The coefficients that give one of so many vectors. */
  static ComplexVector unit(int index, int size) {
    ComplexVector unit = new ComplexVector(size);
    unit.re()[index] = 1;
    return unit;
  }
}
