package org.sonobem.engine.session;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.sonobem.api.Vec3;

/** Numbers as messages show them. */
public final class Text {
  private Text() {}

  /** To three digits. */
  public static String number(double value) {
    return digits(value, 3);
  }

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  public static String bytes(long value) {
    return value >= 1e9 ? number(value / 1e9) + " GB" : number(value / 1e6) + " MB";
  }

  public static String frequency(double hertz) {
    if (hertz >= 1e6) {
      return digits(hertz / 1e6, 7) + " MHz";
    }
    return hertz >= 1e4 ? digits(hertz / 1e3, 7) + " kHz" : digits(hertz, 7) + " Hz";
  }

  public static String point(Vec3 point) {
    return "("
        + digits(point.x(), 5)
        + ", "
        + digits(point.y(), 5)
        + ", "
        + digits(point.z(), 5)
        + ")";
  }

  public static String quoted(String name) {
    return "\"" + name + "\"";
  }

  private static String digits(double value, int digits) {
    if (value != 0 && !(Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
