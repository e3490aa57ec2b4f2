package org.sonobem.operators.galerkin;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sonobem.operators.galerkin.FloatLanes.LANES;
import static org.sonobem.operators.galerkin.FloatLanes.SPECIES;
import static org.sonobem.operators.galerkin.Strip.WIDTH;

import java.util.function.ToDoubleFunction;
import jdk.incubator.vector.FloatVector;
import org.apache.commons.numbers.complex.Complex;

/** The loops that give the terms of the {@link StaticKernel}, and that take them out of G. */
final class FloatStaticLoops {
  static final float FACTOR = (float) (1 / (4 * Math.PI));

  /** Below this distance the difference would lose its digits, and a series gives it. */
  private static final float SMALL = 0.25f;

  /** For the value and then the slope, a series in r of so many terms. */
  private static final int POWERS = 5;

  private FloatStaticLoops() {}

  /** As {@link FloatKernel#evaluate}. */
  static void evaluate(float[] squared, int count, float[] values) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector square = fromArray(SPECIES, squared, i);
      FloatVector inverse = broadcast(SPECIES, 1f).div(square.sqrt());
      FloatVector value = inverse.mul(broadcast(SPECIES, FACTOR));
      value.intoArray(values, i);
      value.mul(square).intoArray(values, count + i);
      value.neg().mul(inverse.mul(inverse)).intoArray(values, 2 * count + i);
      value.intoArray(values, 3 * count + i);
    }
  }

  /**
   * What {@link #subtract} needs for each of the four runs of values, at a wavenumber of size one.
   */
  static float[][] terms(Complex wavenumber) {
    Complex ik = wavenumber.multiplyImaginary(1);
    Complex[] taylor = new Complex[POWERS + 3];
    taylor[0] = Complex.ONE;
    for (int n = 1; n < taylor.length; n++) {
      taylor[n] = taylor[n - 1].multiply(ik).divide(n);
    }
    float[][] terms = new float[4][POWERS + 3];
    for (int run = 0; run < 4; run++) {
      ToDoubleFunction<Complex> part = run % 2 == 0 ? Complex::getReal : Complex::getImaginary;
      for (int power = 0; power < POWERS; power++) {
        Complex term =
            run >= 2
                ? taylor[power + 3].multiply(power + 2)
                : power == 1 ? Complex.ZERO : taylor[power + 1];
        terms[run][power] = (float) (FACTOR * part.applyAsDouble(term));
      }
      // The factors of 1/r³, 1/r and r.
      int first = POWERS + (run < 2 ? 1 : 0);
      terms[run][first] = (float) (part.applyAsDouble(taylor[0]) * (run < 2 ? 1 : -1));
      terms[run][first + 1] = (float) part.applyAsDouble(taylor[2]);
    }
    return terms;
  }

  /** Writes r, and then 1/r, of so many values. */
  static void distances(float[] squared, int count, float[] distances) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector r = fromArray(SPECIES, squared, i).sqrt();
      r.intoArray(distances, i);
      broadcast(SPECIES, 1f).div(r).intoArray(distances, count + i);
    }
  }

  /**
   * Leaves the smooth rest in one run of a strip's values.
   *
   * @param weights {@link #FACTOR} in the lanes of near pairs, and zero in the others
   */
  static void subtract(
      float[] distances, int count, float[] weights, float[] terms, float[] values, int from) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector r = fromArray(SPECIES, distances, i);
      FloatVector inverse = fromArray(SPECIES, distances, count + i);
      FloatVector weight = fromArray(SPECIES, weights, i & (WIDTH - 1));
      FloatVector series =
          r.fma(broadcast(SPECIES, terms[4]), broadcast(SPECIES, terms[3]))
              .fma(r, broadcast(SPECIES, terms[2]))
              .fma(r, broadcast(SPECIES, terms[1]))
              .fma(r, broadcast(SPECIES, terms[0]));
      FloatVector singular =
          inverse
              .mul(inverse)
              .fma(broadcast(SPECIES, terms[POWERS]), broadcast(SPECIES, terms[POWERS + 1]))
              .fma(inverse, r.mul(broadcast(SPECIES, terms[POWERS + 2])));
      fromArray(SPECIES, values, from + i)
          .sub(singular.mul(weight))
          .blend(series, r.lt(weight.mul(broadcast(SPECIES, SMALL / FACTOR))))
          .intoArray(values, from + i);
    }
  }
}
