package org.sonobem.api.simulation;

import java.util.Optional;
import java.util.Set;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.model.Quantity;

/**
 * What was asked for beside the pressure, at some points. Vectors have x, y and z of one point,
 * then of the next. The arrays are shared, and nobody may change them.
 *
 * @param velocity in m/s
 * @param intensity in W/m²
 * @param heating in W/m³
 */
public record Quantities(
    Optional<ComplexVector> velocity, Optional<double[]> intensity, Optional<double[]> heating) {
  public static final Quantities NONE = zeros(Set.of(), 0);

  public static Quantities zeros(Set<Quantity> wanted, int points) {
    return new Quantities(
        wanted.contains(Quantity.VELOCITY)
            ? Optional.of(new ComplexVector(3 * points))
            : Optional.empty(),
        wanted.contains(Quantity.INTENSITY)
            ? Optional.of(new double[3 * points])
            : Optional.empty(),
        wanted.contains(Quantity.HEATING) ? Optional.of(new double[points]) : Optional.empty());
  }
}
