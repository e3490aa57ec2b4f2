package org.sonobem.geometry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;

/** Numbers, counts and places as messages give them. */
final class Words {
  private Words() {}

  static String count(long count, String one, String many) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
  }

  static String length(double value) {
    return number(value, 3);
  }

  static String place(Vec3 point) {
    // Rounding noise beside the other coordinates would only hide the place.
    double noise = point.isFinite() ? 1e-9 * point.length() : 0;
    return IntStream.range(0, 3)
        .mapToObj(axis -> number(Math.abs(point.get(axis)) < noise ? 0 : point.get(axis), 5))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
  }
}
