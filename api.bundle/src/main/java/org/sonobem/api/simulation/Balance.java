package org.sonobem.api.simulation;

import java.util.List;
import java.util.Optional;
import org.sonobem.api.Vec3;

/**
 * Where the energy and the momentum of a run's sound go.
 *
 * @param crossSections present for one plane wave in an exterior without loss
 */
public record Balance(List<OnBody> bodies, Optional<CrossSections> crossSections) {
  public static final Balance NONE = new Balance(List.of(), Optional.empty());

  /**
   * What the sound does to one body, on average over a cycle.
   *
   * @param absorbedPower in W, by its own material and not by the bodies within it
   * @param radiationForce in N, on it and all within it; present if a lossless fluid surrounds it
   */
  public record OnBody(String name, double absorbedPower, Optional<Vec3> radiationForce) {}

  /** Powers over the intensity of the wave, in m². */
  public record CrossSections(double scattering, double absorption) {
    public double extinction() {
      return scattering + absorption;
    }
  }

  public Balance {
    bodies = List.copyOf(bodies);
  }
}
