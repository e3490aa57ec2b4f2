package org.sonobem.sources;

import java.util.HashSet;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;

/** Reads what several source types have in common, and words their labels. */
final class Keys {
  static final String AMPLITUDE = "amplitude";
  static final String PHASE = "phase";
  static final String VELOCITY = "velocity";
  static final String POSITION = "position";
  static final String DIRECTION = "direction";
  static final String ACROSS = "across";
  static final String FOCUS = "focus";
  static final String FOCAL_LENGTH = "focal_length";
  static final String RADIUS = "radius";
  static final String INNER_RADIUS = "inner_radius";

  /** A transducer's field is proportional to these. */
  static final Set<String> STRENGTHS = Set.of(AMPLITUDE, VELOCITY);

  private Keys() {}

  /** The keys that every transducer has, and some more. */
  static Set<String> ofTransducer(String... more) {
    Set<String> keys =
        new HashSet<>(
            Set.of(
                POSITION,
                DIRECTION,
                AMPLITUDE,
                VELOCITY,
                PHASE,
                Aim.TARGET,
                Aim.ENTRY,
                Aim.STAND_OFF,
                Aim.POSE));
    keys.addAll(Set.of(more));
    return Set.copyOf(keys);
  }

  /** A strength, one by default, turned by the key {@code phase}. */
  static Complex strength(Parameters parameters, String key) {
    Complex strength = parameters.complex(key, Complex.ONE);
    if (strength.abs() == 0) {
      throw parameters.invalid(key, "is zero, so the source is silent; raise it or leave it out");
    }
    return strength.multiply(Complex.ofCis(Math.toRadians(parameters.number(PHASE, 0))));
  }

  /** The radius of a central hole; zero if there is none. */
  static double innerRadius(Parameters parameters, double radius) {
    double inner = parameters.number(INNER_RADIUS, 0);
    if (inner < 0 || inner >= radius) {
      throw parameters.invalid(
          INNER_RADIUS, "must be from 0 to below 'radius' (" + radius + "), not " + inner);
    }
    return inner;
  }

  static void requireApart(Parameters parameters, String key, String... others) {
    for (String other : others) {
      if (parameters.has(key) && parameters.has(other)) {
        throw parameters.invalid(other, "cannot be given together with '" + key + "'; keep one");
      }
    }
  }

  static void requireAtMost(
      Parameters parameters, String key, double count, int most, String what) {
    if (!(count <= most)) {
      String problem = "gives more than the limit of " + most + " " + what + "; take fewer";
      throw new LimitException(String.valueOf(parameters.invalid(key, problem).getMessage()));
    }
  }

  /** A unit vector at right angles to a unit vector: along x if it can be, else along y. */
  static Vec3 across(Vec3 axis) {
    Vec3 guide = Math.abs(axis.x()) < 0.9 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0);
    return guide.minus(axis.times(axis.dot(guide))).unit();
  }

  /** The part of the key {@code across} that is at right angles to the axis, or else a default. */
  static Vec3 across(Parameters parameters, Vec3 axis) {
    if (!parameters.has(ACROSS)) {
      return across(axis);
    }
    Vec3 second = axis.cross(parameters.direction(ACROSS));
    if (second.length() < 1e-6) {
      throw parameters.invalid(ACROSS, "is along the face's normal; give a direction in the face");
    }
    return second.unit().cross(axis);
  }

  static String shown(Vec3 vector) {
    return "(" + shown(vector.x()) + ", " + shown(vector.y()) + ", " + shown(vector.z()) + ")";
  }

  static String shown(double value) {
    return Text.number(value, 6);
  }
}
