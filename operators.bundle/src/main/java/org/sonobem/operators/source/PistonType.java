package org.sonobem.operators.source;

import java.util.List;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.SourceType;
import org.sonobem.operators.source.Transducer.Drive;
import org.sonobem.operators.source.Transducer.Element;

/** A flat round piston in a baffle. */
@Component
public final class PistonType implements SourceType {
  @Override
  public String name() {
    return "piston";
  }

  @Override
  public String description() {
    return "a flat round piston, by the Rayleigh integral";
  }

  @Override
  public Set<String> keys() {
    return Set.of(
        Keys.POSITION,
        Keys.DIRECTION,
        Keys.RADIUS,
        Keys.INNER_RADIUS,
        Keys.AMPLITUDE,
        Keys.VELOCITY,
        Keys.PHASE);
  }

  @Override
  public List<Emitter> expand(Parameters parameters) {
    Vec3 centre = parameters.vector(Keys.POSITION);
    Vec3 axis = parameters.direction(Keys.DIRECTION);
    double radius = parameters.positive(Keys.RADIUS);
    double inner = Keys.innerRadius(parameters, radius);
    Disc hole = inner > 0 ? new Disc(centre, axis, inner) : null;
    return List.of(
        new Transducer(
            "piston at " + Keys.shown(centre),
            Drive.of(parameters),
            List.of(new Element(new Disc(centre, axis, radius), hole, Complex.ONE, 0))));
  }
}
