package org.sonobem.api.model;

import java.util.Locale;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;

/** Refuses nonsense by the key that it has in a case file. */
final class Checks {
  private Checks() {}

  static double positive(String key, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new InputException(key + " must be a positive number, not " + value);
    }
    return value;
  }

  static double notNegative(String key, double value) {
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new InputException(key + " must be zero or a positive number, not " + value);
    }
    return value;
  }

  static double finite(String key, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(key + " must be a finite number, not " + value);
    }
    return value;
  }

  static Vec3 finite(String key, Vec3 value) {
    if (!value.isFinite()) {
      throw new InputException(key + " must have finite coordinates, not " + format(value));
    }
    return value;
  }

  static double fraction(String key, double value) {
    if (!(value > 0 && value < 1)) {
      throw new InputException(key + " must lie between 0 and 1, not " + value);
    }
    return value;
  }

  static int within(String key, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(key + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  static Vec3 direction(String key, Vec3 value) {
    Vec3 unit = value.unit();
    if (!unit.isFinite() || unit.length() == 0) {
      throw new InputException(
          key + " must be a direction, such as [1, 0, 0], not " + format(value));
    }
    // A unit vector stays as it is, so that a stored direction reads back bit for bit.
    return Math.abs(value.length() - 1) < 1e-15 ? value : unit;
  }

  static String name(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  private static String format(Vec3 value) {
    return "[" + value.x() + ", " + value.y() + ", " + value.z() + "]";
  }
}
