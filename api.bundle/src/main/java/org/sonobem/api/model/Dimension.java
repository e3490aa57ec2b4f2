package org.sonobem.api.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A kind of quantity, and its units in any letter case. A bare number is in the first unit. */
public final class Dimension {
  /** Nobody solves at millihertz, so "mhz" in any case is megahertz. */
  public static final Dimension FREQUENCY =
      new Dimension(
          "Hz, kHz or MHz", "hz hertz=1", "khz kilohertz=1e3", "mhz megahertz=1e6", "ghz=1e9");

  public static final Dimension LENGTH =
      new Dimension(
          "m, cm, mm, um, km, in or ft",
          "m metre meter metres meters=1",
          "dm=0.1",
          "cm centimetre centimeter centimetres centimeters=0.01",
          "mm millimetre millimeter millimetres millimeters=0.001",
          "um micrometre micrometer micrometres micrometers micron microns=1e-6",
          "nm=1e-9",
          "km=1e3",
          "in inch inches=0.0254",
          "ft foot feet=0.3048");

  /** And any length over a second. */
  public static final Dimension SPEED = new Dimension("m/s, mm/s, km/s or mm/us", "mm/us=1e3");

  public static final Dimension DENSITY =
      new Dimension("kg/m3 or g/cm3", "kg/m3=1", "g/cm3 g/cc g/ml kg/l=1e3");
  public static final Dimension ATTENUATION =
      new Dimension(
          "Np/m, Np/cm, dB/m, dB/cm or dB/cm/MHz",
          "np/m np/m/mhz=1",
          "np/cm np/cm/mhz=100",
          "db/m db/m/mhz=0.11512925464970229",
          "db/cm db/cm/mhz db/mhz/cm db/(cmmhz) db/(mhzcm)=11.512925464970229");
  public static final Dimension IMPEDANCE =
      new Dimension(
          "Pa s/m, Rayl or MRayl",
          "pas/m ns/m3 rayl rayls=1",
          "kpas/m krayl krayls kilorayl kilorayls=1e3",
          "mpas/m mrayl mrayls megarayl megarayls=1e6");
  public static final Dimension PRESSURE = new Dimension("Pa, kPa or MPa", "pa=1", "kpa=1e3");

  /** Of a waveform, which a source's amplitude multiplies. */
  public static final Dimension SIGNAL =
      new Dimension("Pa, kPa, MPa, V, mV or no unit", "pa v a.u.=1", "kpa=1e3", "mv=0.001");

  public static final Dimension TIME =
      new Dimension(
          "s, ms, us or ns",
          "s sec second seconds=1",
          "ms msec millisecond milliseconds=0.001",
          "us usec microsecond microseconds=1e-6",
          "ns nsec nanosecond nanoseconds=1e-9");
  public static final Dimension ANGLE =
      new Dimension("deg or rad", "deg degree degrees °=1", "rad=57.29577951308232");
  public static final Dimension NONE = new Dimension("no unit");

  /** Their units may be typed without quotes. */
  public static final List<Dimension> BUILT_IN =
      List.of(
          FREQUENCY, LENGTH, SPEED, DENSITY, ATTENUATION, IMPEDANCE, PRESSURE, SIGNAL, TIME, ANGLE);

  private final String usual;
  private final Map<String, BigDecimal> factors;

  /**
   * A further kind, such as {@code new Dimension("kg/m2 or g/m2", "kg/m2=1", "g/m2 gsm=0.001")}.
   *
   * @param definitions each has a unit's names, in lower case and without spaces, and its size
   */
  public Dimension(String usual, String... definitions) {
    this.usual = usual;
    Map<String, BigDecimal> parsed = new HashMap<>();
    for (String definition : definitions) {
      String[] namesAndFactor = definition.split("=", -1);
      for (String name : namesAndFactor[0].split(" ", -1)) {
        parsed.put(name, new BigDecimal(namesAndFactor[1]));
      }
    }
    this.factors = Map.copyOf(parsed);
  }

  /** The usual units, for a message. */
  public String usualUnits() {
    return usual;
  }

  /** The size of a unit in the first unit, if it is one of this kind. */
  public Optional<BigDecimal> factor(String unit) {
    // Millipascal and megapascal are both in use, so here alone the letter case decides.
    if ((this == PRESSURE || this == SIGNAL) && (unit.equals("MPa") || unit.equals("mPa"))) {
      return Optional.of(new BigDecimal(unit.equals("MPa") ? "1e6" : "1e-3"));
    }
    String plain =
        unit.toLowerCase(Locale.ROOT)
            .replace('\u00B5', 'u')
            .replace('\u03BC', 'u')
            .replace('²', '2')
            .replace('³', '3')
            .replaceAll("[\\h^·*]", "");
    String length = plain.replaceFirst("(?:(?:/|per)s(?:ec|econd)?|s-1|s⁻¹)$", "");
    return this == SPEED && !length.equals(plain)
        ? LENGTH.factor(length)
        : Optional.ofNullable(factors.get(plain));
  }
}
