package org.sonobem.api.model;

import org.sonobem.api.InputException;

/**
 * What makes a medium a tissue: the constants of Pennes's equation.
 *
 * @param conductivity in W/m/K
 * @param heatCapacity in J/kg/K
 * @param perfusion in 1/s: the volume of blood that flows through a volume of tissue
 * @param absorptionFraction the share of the attenuation that becomes heat
 */
public record Thermal(
    double conductivity, double heatCapacity, double perfusion, double absorptionFraction) {

  public static final Thermal WATER = new Thermal(0.6, 4178, 0, 1);

  public Thermal {
    Checks.positive("conductivity", conductivity);
    Checks.positive("heat_capacity", heatCapacity);
    if (Checks.notNegative("perfusion", perfusion) > 1) {
      throw new InputException(
          "perfusion is in 1/s, and "
              + perfusion
              + " is too much. Multiply a value in ml/min/kg by the density, and divide it by 6e7");
    }
    if (Checks.notNegative("absorption_fraction", absorptionFraction) > 1) {
      throw new InputException(
          "absorption_fraction must be from 0 to 1, not " + absorptionFraction);
    }
  }
}
