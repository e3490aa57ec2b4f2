package org.sonobem.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.field.SourceType;
import org.sonobem.linalg.Phases;
import org.sonobem.linalg.Vectors;

/** Plane waves A e^(ik d·x): one, a list, or a range of angles. */
@Component
public final class PlaneWaveType extends AbstractService implements SourceType {
  private static final String DIRECTIONS = "directions";
  private static final int MOST_ANGLES = 100_000;
  private static final Set<String> PLANES = Set.of("xy", "yx", "xz", "zx", "yz", "zy");

  public PlaneWaveType() {
    super("plane", "plane waves: one direction, a list, or a range of angles");
  }

  @Override
  public Set<String> keys() {
    return Set.of(Keys.DIRECTION, DIRECTIONS, Keys.AMPLITUDE, Keys.PHASE);
  }

  @Override
  public List<Emitter> expand(Parameters parameters) {
    Keys.requireApart(parameters, Keys.DIRECTION, DIRECTIONS);
    Complex amplitude = Keys.strength(parameters, Keys.AMPLITUDE);
    if (parameters.isTable(DIRECTIONS)) {
      return range(parameters.table(DIRECTIONS), amplitude);
    }
    List<Vec3> directions =
        parameters.has(DIRECTIONS)
            ? parameters.directions(DIRECTIONS)
            : List.of(parameters.direction(Keys.DIRECTION));
    return directions.stream()
        .<Emitter>map(
            direction ->
                new Wave(
                    "along " + Keys.shown(direction), direction, amplitude, OptionalDouble.empty()))
        .toList();
  }

  /** In a coordinate plane, by their angles in degrees from its first axis to its second. */
  private static List<Emitter> range(Parameters range, Complex amplitude) {
    range.requireKnown(Set.of("from", "to", "step", "count", "axes"));
    Keys.requireApart(range, "step", "count");
    String axes = range.has("axes") ? range.text("axes").toLowerCase(Locale.ROOT) : "xy";
    if (!PLANES.contains(axes)) {
      throw range.invalid("axes", "must name two different axes, such as \"xy\" or \"xz\"");
    }
    double from = range.number("from");
    double span = range.number("to") - from;
    String key = range.has("count") ? "count" : "step";
    double given = range.number(key);
    if (range.has("count") && (given != Math.rint(given) || given < (span == 0 ? 1 : 2))) {
      throw range.invalid(key, "must be a whole number that counts both ends, not " + given);
    }
    if (range.has("step") && (given == 0 || span * given < 0)) {
      throw range.invalid(key, "must lead from 'from' towards 'to', which " + given + " does not");
    }
    double count = range.has("count") ? given : Math.floor(span / given + 1e-9) + 1;
    Keys.requireAtMost(
        range, key, Double.isFinite(span) ? count : Double.NaN, MOST_ANGLES, "angles");
    double step = range.has("count") ? span / Math.max(1, count - 1) : given;
    List<Emitter> waves = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double angle = from + i * step;
      double radians = Math.toRadians(angle % 360);
      Vec3 direction =
          Vec3.ZERO
              .with(axes.charAt(0) - 'x', exactAtRightAngles(Math.cos(radians)))
              .with(axes.charAt(1) - 'x', exactAtRightAngles(Math.sin(radians)));
      waves.add(
          new Wave(
              "at " + Keys.shown(angle) + "° in " + axes,
              direction,
              amplitude,
              OptionalDouble.of(angle)));
    }
    return List.copyOf(waves);
  }

  private static double exactAtRightAngles(double component) {
    return Math.abs(component) < 1e-15 ? 0 : component;
  }

  private record Wave(String heading, Vec3 direction, Complex amplitude, OptionalDouble angle)
      implements Emitter {
    @Override
    public String label() {
      return "plane wave " + heading;
    }

    @Override
    public Optional<Vec3> planeDirection() {
      return Optional.of(direction);
    }

    @Override
    public List<Vec3> sites(double spacing) {
      return List.of();
    }

    @Override
    public IncidentField field(Propagation propagation) {
      return (points, pressure, gradient) ->
          evaluate(propagation.wavenumber(), points, pressure, gradient);
    }

    private void evaluate(
        Complex k, double[] points, ComplexVector pressure, @Nullable ComplexVector gradient) {
      double[] lengths = new double[points.length / 3];
      for (int i = 0; i < lengths.length; i++) {
        lengths[i] = direction.dot(FieldArrays.point(points, i));
      }
      Phases.exp(k, lengths, lengths.length, pressure);
      Vectors.scale(pressure, amplitude);
      if (gradient != null) {
        ComplexVector slope = pressure.copy();
        Vectors.scale(slope, k.multiplyImaginary(1));
        gradient.clear();
        for (int i = 0; i < lengths.length; i++) {
          FieldArrays.addAlong(gradient, i, direction, slope.re()[i], slope.im()[i]);
        }
      }
    }
  }
}
