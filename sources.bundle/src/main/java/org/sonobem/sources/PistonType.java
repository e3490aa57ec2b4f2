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

/** A flat piston, round or rectangular, in a baffle. */
@Component
public final class PistonType extends AbstractService implements SourceType {
  private static final String SIZE = "size";

  public PistonType() {
    super("piston", "a round or rectangular piston, by the Rayleigh integral");
  }

  @Override
  public Set<String> keys() {
    return Keys.ofTransducer(SIZE, Keys.ACROSS, Keys.RADIUS, Keys.INNER_RADIUS);
  }

  @Override
  public Set<String> strengths() {
    return Keys.STRENGTHS;
  }

  @Override
  public List<Emitter> expand(Parameters given) {
    Parameters parameters = Aim.placed(given);
    Vec3 centre = parameters.vector(Keys.POSITION);
    Vec3 axis = parameters.direction(Keys.DIRECTION);
    Keys.requireApart(parameters, SIZE, Keys.RADIUS, Keys.INNER_RADIUS);
    Element element =
        parameters.has(SIZE)
            ? new Element(Rectangle.of(parameters, SIZE, centre, axis), null, Complex.ONE, 0)
            : round(parameters, centre, axis);
    return List.of(
        new Transducer(
            "piston at " + Keys.shown(centre),
            Aim.beam(parameters, centre, axis, Optional.empty()),
            Drive.of(parameters),
            List.of(element)));
  }

  private static Element round(Parameters parameters, Vec3 centre, Vec3 axis) {
    double radius = parameters.positive(Keys.RADIUS);
    double inner = Keys.innerRadius(parameters, radius);
    Disc hole = inner > 0 ? new Disc(centre, axis, inner) : null;
    return new Element(new Disc(centre, axis, radius), hole, Complex.ONE, 0);
  }
}
