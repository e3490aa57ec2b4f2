package org.sonobem.therapy;

import java.util.Optional;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Thermal;

/**
 * All that one body of a case fills, or the exterior.
 *
 * @param medium of a solid, that of its longitudinal waves
 * @param coupling whether it is the exterior's medium
 */
record Tissue(String name, Medium medium, boolean solid, boolean coupling) {

  /** In kg/m³: a lighter medium is a gas, which carries next to no heat. */
  private static final double GAS = 100;

  /** Empty if no sound enters it. */
  static Optional<Tissue> of(String name, Material material, Medium exterior) {
    return switch (material.kind()) {
      case FLUID ->
          Optional.of(new Tissue(name, (Medium) material, false, material.equals(exterior)));
      case ELASTIC ->
          Optional.of(new Tissue(name, ((ElasticMedium) material).longitudinal(), true, false));
      case RIGID, SOFT, IMPEDANCE -> Optional.empty();
    };
  }

  /**
   * Empty for a gas. Without constants of its own it gets those of water, unless it is a body that
   * absorbs.
   */
  Optional<Thermal> thermal() {
    if (medium.thermal().isPresent() || medium.density() < GAS) {
      return medium.thermal();
    }
    if (!coupling && !medium.isLossless()) {
      throw new InputException(
          Text.quoted(name)
              + " absorbs sound, and [sonication] needs to know how it warms. Give its material conductivity, heat_capacity and perfusion, or name a tissue such as \"skull\"");
    }
    return Optional.of(Thermal.WATER);
  }

  /** |p|²/2ρc in W/cm², which is the intensity only of a plane wave. */
  double isppa(double amplitude, double frequency) {
    return amplitude * amplitude / (2 * medium.density() * medium.speedAt(frequency)) / 1e4;
  }

  /** What a fluid absorbs in W/m³, over the squared amplitude. */
  double heatingPerSquare(double frequency) {
    return medium.wavenumber(frequency).getImaginary()
        / (medium.density() * medium.speedAt(frequency));
  }
}
