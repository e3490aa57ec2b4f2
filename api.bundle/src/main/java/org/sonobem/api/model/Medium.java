package org.sonobem.api.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.InputException;
import org.sonobem.api.Spelling;
import org.sonobem.api.Text;

/**
 * A fluid, or a solid without shear waves.
 *
 * @param density in kg/m³
 * @param speed of sound, in m/s. With dispersion it holds at one frequency only: see {@link
 *     #speedAt}
 * @param attenuation in Np/m at 1 MHz
 * @param power the exponent of the attenuation's growth with frequency
 * @param dispersion the frequency in Hz at which the speed holds, if the speed changes as the
 *     attenuation implies; zero for a speed that is the same at all frequencies
 * @param imaginaryDensity in kg/m³, for e^(−iωt): the resistance to flow over the angular frequency
 * @param thermal present for a tissue
 */
public record Medium(
    double density,
    double speed,
    double attenuation,
    double power,
    double dispersion,
    double imaginaryDensity,
    Optional<Thermal> thermal)
    implements Material {
  public static final Medium AIR = of(1.225, 340);
  public static final Medium FAT = of(917, 1412);
  public static final Medium WATER = of(1025, 1500);
  public static final Medium BONE = of(1912, 4080);
  public static final Medium BASALT = of(2740, 3350);
  public static final Medium IRON = of(7725, 4094);

  /** The tissues, whose sources docs/reference/therapy.md gives. */
  public static final Medium SKIN = tissue(1090, 1610, 0.2, 0.37, 3391, 106);

  public static final Medium SKULL = tissue(1850, 2800, 4, 0.32, 1313, 10);
  public static final Medium TRABECULAR_BONE = tissue(1700, 2300, 8, 0.31, 2274, 30);
  public static final Medium BRAIN = tissue(1040, 1560, 0.3, 0.51, 3630, 559);

  private static final Map<String, Medium> NAMED =
      Map.of(
          "air",
          AIR,
          "fat",
          FAT,
          "water",
          WATER,
          "bone",
          BONE,
          "basalt",
          BASALT,
          "iron",
          IRON,
          "skin",
          SKIN,
          "skull",
          SKULL,
          "trabecular-bone",
          TRABECULAR_BONE,
          "brain",
          BRAIN);

  public Medium {
    Checks.positive("density", density);
    Checks.positive("speed", speed);
    Checks.notNegative("attenuation", attenuation);
    Checks.notNegative("power", power);
    Checks.notNegative("dispersion", dispersion);
    if (Checks.finite("density", imaginaryDensity) < 0) {
      throw new InputException(
          "a density with a negative imaginary part amplifies sound. If it is for the time factor e^(+jωt), add convention = \"+j\"");
    }
    if (dispersion > 0 && power > 2) {
      throw new InputException(
          "no causal medium has an attenuation whose power is over 2. Lower power, or remove dispersion");
    }
  }

  /** A medium that is no tissue. */
  public Medium(
      double density,
      double speed,
      double attenuation,
      double power,
      double dispersion,
      double imaginaryDensity) {
    this(density, speed, attenuation, power, dispersion, imaginaryDensity, Optional.empty());
  }

  /** A medium whose density is real. */
  public Medium(double density, double speed, double attenuation, double power, double dispersion) {
    this(density, speed, attenuation, power, dispersion, 0);
  }

  /** One that has this density and this wavenumber at a frequency in Hz. */
  public static Medium ofWave(Complex density, Complex wavenumber, double frequency) {
    return new Medium(
        density.getReal(),
        2 * Math.PI * frequency / wavenumber.getReal(),
        wavenumber.getImaginary(),
        0,
        0,
        density.getImaginary());
  }

  /** A medium without dispersion. */
  public Medium(double density, double speed, double attenuation, double power) {
    this(density, speed, attenuation, power, 0);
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
    return new Medium(
        density,
        speed,
        nepersPerMetreAtOneMegahertz,
        exponent,
        dispersion,
        imaginaryDensity,
        thermal);
  }

  /** With the dispersion that its attenuation implies, and its speed at this frequency in Hz. */
  public Medium withDispersion(double frequency) {
    return new Medium(density, speed, attenuation, power, frequency, imaginaryDensity, thermal);
  }

  public Medium withImaginaryDensity(double value) {
    return new Medium(density, speed, attenuation, power, dispersion, value, thermal);
  }

  public Medium withThermal(Thermal value) {
    return new Medium(
        density, speed, attenuation, power, dispersion, imaginaryDensity, Optional.of(value));
  }

  public Complex complexDensity() {
    return Complex.ofCartesian(density, imaginaryDensity);
  }

  public boolean isLossless() {
    return attenuation == 0 && imaginaryDensity == 0;
  }

  /** The pressure of a plane wave over its velocity, in Pa·s/m. */
  public Complex impedance(double frequency) {
    return complexDensity().multiply(2 * Math.PI * frequency).divide(wavenumber(frequency));
  }

  /** The phase speed in m/s at a frequency in Hz, by the relations of Kramers and Kronig. */
  public double speedAt(double frequency) {
    if (dispersion == 0 || attenuation == 0) {
      return speed;
    }
    // tan(πy/2) (1 − (f/f₀)^(y−1)), in a form that keeps its digits as the power y nears 1.
    double excess = power - 1;
    double log = Math.log(frequency / dispersion);
    double shape =
        excess == 0 ? 2 / Math.PI * log : Math.expm1(excess * log) / Math.tan(Math.PI / 2 * excess);
    double slowness = 1 / speed - shape * loss(dispersion) / (2 * Math.PI * dispersion);
    if (slowness <= 0) {
      throw new InputException(
          "the medium of "
              + this
              + " has no positive speed at "
              + Text.frequency(frequency)
              + ". Check its attenuation, or give as dispersion a nearer frequency at which its speed holds");
    }
    return 1 / slowness;
  }

  /** In 1/m, for a frequency in Hz. The imaginary part is the attenuation. */
  public Complex wavenumber(double frequency) {
    return Complex.ofCartesian(2 * Math.PI * frequency / speedAt(frequency), loss(frequency));
  }

  /** That of a sound pressure level, in Pa: 20 µPa in a gas, and 1 µPa in a liquid or a solid. */
  public double referencePressure() {
    return density < 100 ? 20e-6 : 1e-6;
  }

  /** The sound pressure level, in dB, of a peak amplitude in Pa. */
  public double level(double amplitude) {
    return 20 * Math.log10(amplitude / Math.sqrt(2) / referencePressure());
  }

  public double wavelength(double frequency) {
    return speedAt(frequency) / frequency;
  }

  /** From the units of its sources: dB/cm at 500 kHz, and ml/min/kg. */
  private static Medium tissue(
      double density,
      double speed,
      double loss,
      double conductivity,
      double capacity,
      double blood) {
    return new Medium(density, speed, 4 * loss * 5 * Math.log(10), 2)
        .withThermal(new Thermal(conductivity, capacity, blood * density / 6e7, 1));
  }

  private double loss(double frequency) {
    return attenuation == 0 ? 0 : attenuation * Math.pow(frequency / 1e6, power);
  }

  @Override
  public String toString() {
    if (imaginaryDensity > 0) {
      return "%s + %si kg/m³, %s m/s, %s Np/m%s"
          .formatted(
              Text.number(density, 4),
              Text.number(imaginaryDensity, 4),
              Text.number(speed, 4),
              Text.number(attenuation, 4),
              power == 0 ? "" : " at 1 MHz");
    }
    String loss = attenuation == 0 ? "" : ", " + plain(attenuation) + " Np/m at 1 MHz";
    String holds = dispersion == 0 ? "" : " at " + Text.frequency(dispersion) + " with dispersion";
    return names().stream()
        .filter(name -> equals(NAMED.get(name)))
        .findFirst()
        .orElse(plain(density) + " kg/m³, " + plain(speed) + " m/s" + holds + loss);
  }

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
