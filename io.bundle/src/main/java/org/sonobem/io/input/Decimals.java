package org.sonobem.io.input;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers as people write them, and nothing else: no hexadecimal, suffix or NaN. */
final class Decimals {
  /** A number with a decimal point or comma. Fortran writes its exponent with a D. */
  static final String SYNTAX =
      "[-+\u2212\u2013]?(?:\\d{1,40}(?:[.,]\\d{0,80})?|[.,]\\d{1,80})(?:[eEdD][-+\u2212]?\\d{1,3})?";

  private static final Pattern NUMBER = Pattern.compile(SYNTAX);
  private static final Pattern GROUPED = Pattern.compile("\\D?[1-9]\\d{0,2},\\d{3}");

  private Decimals() {}

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Whether the comma in a number could just as well mark thousands. */
  static boolean mayGroupThousands(String number) {
    return GROUPED.matcher(number).matches();
  }

  /** The product in decimal arithmetic, so that 38.1 kHz is the same number as 38100. */
  static double scale(String number, BigDecimal factor) {
    String plain =
        number
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace(',', '.')
            .replace('d', 'e')
            .replace('D', 'e');
    return new BigDecimal(plain).multiply(factor).doubleValue();
  }
}
