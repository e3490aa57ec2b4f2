package org.sonobem.cluster.host;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as messages show them. */
public final class Text {
  private Text() {}

  public static String bytes(long value) {
    return value >= 1e9 ? digits(value / 1e9, 3) + " GB" : digits(value / 1e6, 3) + " MB";
  }

  public static String frequency(double hertz) {
    return hertz >= 1e4 ? digits(hertz / 1e3, 7) + " kHz" : digits(hertz, 7) + " Hz";
  }

  public static String secondsSince(long nanoTime) {
    return digits((System.nanoTime() - nanoTime) / 1e9, 3) + " s";
  }

  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  private static String digits(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
