package org.sonobem.api.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.InputException;
import org.sonobem.api.Spelling;
import org.sonobem.api.Text;

/**
 * A fluid, or a solid without shear waves.
 *
 * @param density in kg/m³
 * @param speed of sound, in m/s
 * @param attenuation in Np/m at 1 MHz
 * @param power the exponent of the attenuation's growth with frequency
 */
public record Medium(double density, double speed, double attenuation, double power)
    implements Material {
  public static final Medium AIR = of(1.225, 340);
  public static final Medium FAT = of(917, 1412);
  public static final Medium WATER = of(1025, 1500);
  public static final Medium BONE = of(1912, 4080);
  public static final Medium BASALT = of(2740, 3350);
  public static final Medium IRON = of(7725, 4094);

  private static final Map<String, Medium> NAMED =
      Map.of("air", AIR, "fat", FAT, "water", WATER, "bone", BONE, "basalt", BASALT, "iron", IRON);

  public Medium {
    Checks.positive("density", density);
    Checks.positive("speed", speed);
    Checks.notNegative("attenuation", attenuation);
    Checks.notNegative("power", power);
  }

  /** A medium without loss. */
  public static Medium of(double density, double speed) {
    return new Medium(density, speed, 0, 1);
  }

  /** The medium of this name, in any letter case. */
  public static Medium named(String name) {
    Medium medium = NAMED.get(Checks.name(name));
    if (ElasticMedium.NAMED.containsKey(Checks.name(name))) {
      throw new InputException(
          Text.quoted(name)
              + " is an elastic solid, and only a body can be one. Give the exterior a fluid");
    }
    if (medium == null) {
      throw new InputException("unknown medium \"" + name + "\". " + Spelling.hint(name, names()));
    }
    return medium;
  }

  public static List<String> names() {
    return NAMED.keySet().stream().sorted().toList();
  }

  @Override
  public Kind kind() {
    return Kind.FLUID;
  }

  public Medium withAttenuation(double nepersPerMetreAtOneMegahertz, double exponent) {
    return new Medium(density, speed, nepersPerMetreAtOneMegahertz, exponent);
  }

  /** In 1/m, for a frequency in Hz. The imaginary part is the attenuation. */
  public Complex wavenumber(double frequency) {
    double loss = attenuation == 0 ? 0 : attenuation * Math.pow(frequency / 1e6, power);
    return Complex.ofCartesian(2 * Math.PI * frequency / speed, loss);
  }

  public double wavelength(double frequency) {
    return speed / frequency;
  }

  @Override
  public String toString() {
    String loss = attenuation == 0 ? "" : ", " + plain(attenuation) + " Np/m at 1 MHz";
    return names().stream()
        .filter(name -> equals(NAMED.get(name)))
        .findFirst()
        .orElse(plain(density) + " kg/m³, " + plain(speed) + " m/s" + loss);
  }

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
