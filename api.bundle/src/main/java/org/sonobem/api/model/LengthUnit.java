package org.sonobem.api.model;

import java.util.List;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.Spelling;

/** The unit of a body's lengths. */
public enum LengthUnit {
  KILOMETRE("km", 1e3),
  METRE("m", 1),
  CENTIMETRE("cm", 1e-2),
  MILLIMETRE("mm", 1e-3),
  MICROMETRE("um", 1e-6),
  INCH("in", 0.0254),
  FOOT("ft", 0.3048);

  private final String symbol;
  private final double metres;

  LengthUnit(String symbol, double metres) {
    this.symbol = symbol;
    this.metres = metres;
  }

  /** The unit of this symbol or English name, in any letter case. */
  public static LengthUnit named(String name) {
    String word =
        Checks.name(name)
            .replaceAll("[µμ]", "u")
            .replace("meter", "metre")
            .replace("micron", "micrometre")
            .replace("inches", "inch")
            .replace("feet", "foot");
    for (LengthUnit unit : values()) {
      String full = Checks.name(unit.name());
      if (word.equals(unit.symbol) || word.equals(full) || word.equals(full + "s")) {
        return unit;
      }
    }
    List<String> symbols = Stream.of(values()).map(LengthUnit::symbol).toList();
    throw new InputException("unknown unit \"" + name + "\". " + Spelling.hint(name, symbols));
  }

  public String symbol() {
    return symbol;
  }

  public double metres() {
    return metres;
  }
}
