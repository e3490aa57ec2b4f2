package org.sonobem.balances;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.Text;
import org.sonobem.api.field.Parameters;

/** A normal distribution of angles, in degrees. Angles a whole turn apart are the same. */
record Tilt(double mean, double deviation) {
  /**
   * Of the distribution: if the angles stand for less, or for more, a mean is not that of its name.
   */
  private static final double AMISS = 0.02;

  static Tilt of(Parameters table) {
    return new Tilt(table.number("mean"), table.positive("deviation"));
  }

  /** The weight of each of some ascending angles in the trapezoidal rule. */
  double[] weights(List<Double> angles) {
    double[] weights = new double[angles.size()];
    for (int i = 1; i < weights.length; i++) {
      double half = (angles.get(i) - angles.get(i - 1)) / 2;
      weights[i - 1] += half * density(angles.get(i - 1));
      weights[i] += half * density(angles.get(i));
    }
    return weights;
  }

  /** What is wrong with weights that do not add up to one. */
  Optional<String> flaw(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return Math.abs(sum - 1) <= AMISS
        ? Optional.empty()
        : Optional.of(
            "The angles of directions stand for %s of the distribution of tilt. Let them reach from %s° to %s°, in steps of %s° or less."
                .formatted(
                    Text.percent(sum),
                    Text.number(mean - 3 * deviation),
                    Text.number(mean + 3 * deviation),
                    Text.number(deviation)));
  }

  private double density(double angle) {
    double apart = Math.IEEEremainder(angle - mean, 360) / deviation;
    return Math.exp(-apart * apart / 2) / (deviation * Math.sqrt(2 * Math.PI));
  }
}
