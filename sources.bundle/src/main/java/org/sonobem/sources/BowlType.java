package org.sonobem.sources;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.SourceType;
import org.sonobem.sources.Transducer.Drive;
import org.sonobem.sources.Transducer.Element;

/** A focused bowl: a spherical cap, placed by its apex, its focus, or both. */
@Component
public final class BowlType extends AbstractService implements SourceType {

  /** The rim integral degenerates at the hemisphere. */
  private static final double WIDEST = 0.99999;

  /** Values that say the same twice may differ by this much, relatively, from being rounded. */
  private static final double AGREEMENT = 1e-3;

  public BowlType() {
    super("bowl", "a focused spherical bowl, by the Rayleigh integral");
  }

  @Override
  public Set<String> keys() {
    return Keys.ofTransducer(Keys.FOCUS, Keys.FOCAL_LENGTH, Keys.RADIUS, Keys.INNER_RADIUS);
  }

  @Override
  public Set<String> strengths() {
    return Keys.STRENGTHS;
  }

  @Override
  public List<Emitter> expand(Parameters given) {
    Parameters placed = Aim.placed(given);
    boolean isFixed =
        given.has(Aim.POSE) || (placed.has(Keys.POSITION) && placed.has(Keys.FOCAL_LENGTH));
    Parameters parameters = isFixed ? placed : Aim.focused(placed);
    double radius = parameters.positive(Keys.RADIUS);
    Cap face =
        parameters.has(Keys.POSITION) && parameters.has(Keys.FOCUS)
            ? betweenApexAndFocus(parameters, radius)
            : alongDirection(parameters, radius);
    if (radius > WIDEST * face.focalLength()) {
      throw parameters.invalid(
          Keys.RADIUS,
          "is half the width of the opening, and must be less than the focal length ("
              + Keys.shown(face.focalLength())
              + "), not "
              + radius);
    }
    double inner = Keys.innerRadius(parameters, radius);
    Cap hole = inner > 0 ? new Cap(face.focus(), face.axis(), face.focalLength(), inner) : null;
    return List.of(
        new Transducer(
            "bowl at " + Keys.shown(face.ringCentre(0)),
            Aim.beam(parameters, face.ringCentre(0), face.axis(), Optional.of(face.focus())),
            Drive.of(parameters),
            List.of(new Element(face, hole, Complex.ONE, 0))));
  }

  private static Cap alongDirection(Parameters parameters, double radius) {
    Vec3 axis = parameters.direction(Keys.DIRECTION);
    double length = parameters.positive(Keys.FOCAL_LENGTH);
    Vec3 focus =
        parameters.has(Keys.FOCUS)
            ? parameters.vector(Keys.FOCUS)
            : parameters.vector(Keys.POSITION).plus(axis.times(length));
    return new Cap(focus, axis, length, radius);
  }

  private static Cap betweenApexAndFocus(Parameters parameters, double radius) {
    Vec3 focus = parameters.vector(Keys.FOCUS);
    Vec3 beam = focus.minus(parameters.vector(Keys.POSITION));
    double length = beam.length();
    if (!(length > 0 && Double.isFinite(length))) {
      throw parameters.invalid(Keys.FOCUS, "must be one focal length from the apex, 'position'");
    }
    if (Math.abs(parameters.number(Keys.FOCAL_LENGTH, length) - length) > AGREEMENT * length) {
      throw parameters.invalid(
          Keys.FOCAL_LENGTH,
          "disagrees with 'position' and 'focus', which are "
              + Keys.shown(length)
              + " apart; leave it out");
    }
    if (parameters.has(Keys.DIRECTION)
        && parameters.direction(Keys.DIRECTION).distanceTo(beam.unit()) > AGREEMENT) {
      throw parameters.invalid(
          Keys.DIRECTION, "does not point from 'position' to 'focus'; leave it out");
    }
    return new Cap(focus, beam.unit(), length, radius);
  }
}
