package org.sonobem.api.model;

/** What can be evaluated beside the pressure. Amplitudes are peak values. */
public enum Quantity {
  /** The particle velocity, in m/s. */
  VELOCITY,
  /** The mean flow of energy, in W/m². */
  INTENSITY,
  /** The mean power that the medium absorbs, in W/m³. */
  HEATING
}
