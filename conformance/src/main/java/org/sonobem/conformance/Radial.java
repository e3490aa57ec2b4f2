package org.sonobem.conformance;

/** A solution of the radial equation at one radius, with its derivative along the radius. */
record Radial(Wide value, Wide slope) {
  Radial plus(Radial other) {
    return new Radial(value.plus(other.value), slope.plus(other.slope));
  }

  Radial times(Wide factor) {
    return new Radial(value.times(factor), slope.times(factor));
  }

  Wide wronskian(Radial other) {
    return value.times(other.slope).minus(slope.times(other.value));
  }

  /** The same solution across an interface, where (1/ρ) ∂p/∂r is continuous. */
  Radial across(double fromDensity, double toDensity) {
    return new Radial(value, slope.times(toDensity / fromDensity));
  }
}
