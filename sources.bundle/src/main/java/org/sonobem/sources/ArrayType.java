package org.sonobem.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Beam;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Focusing;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.SourceType;
import org.sonobem.sources.Transducer.Drive;
import org.sonobem.sources.Transducer.Element;

/** A phased array of round or rectangular pistons, each with its own amplitude and phase. */
@Component
public final class ArrayType extends AbstractService implements SourceType {
  private static final String STEER = "steer";
  private static final String AMPLITUDES = "amplitudes";
  private static final String PHASES = "phases";
  private static final String CORRECT = "correct";
  private static final String OPTIMISE = "optimise";
  private static final String ELEMENT_FIELDS = "element_fields";

  /** Each takes a solve. */
  private static final int MOST_POINTS = 100;

  public ArrayType() {
    super("array", "a phased array of pistons, focused or steered");
  }

  @Override
  public Set<String> keys() {
    Set<String> own =
        Keys.ofTransducer(
            Keys.FOCUS,
            STEER,
            AMPLITUDES,
            PHASES,
            CORRECT,
            OPTIMISE,
            ELEMENT_FIELDS,
            Focusing.FOUND,
            Focusing.FOUND_AMPLITUDES,
            Focusing.FOUND_FIELDS);
    return Stream.concat(own.stream(), ArrayLayout.KEYS.stream())
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public Set<String> strengths() {
    return Keys.STRENGTHS;
  }

  @Override
  public List<Emitter> expand(Parameters given) {
    Parameters parameters = Aim.focused(Aim.placed(given), STEER, OPTIMISE);
    List<FlatAperture> faces = ArrayLayout.faces(parameters);
    Vec3 centre =
        faces.stream()
            .map(FlatAperture::centre)
            .reduce(Vec3.ZERO, Vec3::plus)
            .times(1.0 / faces.size());
    double[] amplitudes = perElement(parameters, AMPLITUDES, faces.size(), 1);
    double[] phases = perElement(parameters, PHASES, faces.size(), 0);
    ToDoubleFunction<Vec3> delay = delay(parameters, faces, centre);
    Focusing.Request request = request(parameters);
    boolean weighs = request.corrects() || !request.foci().isEmpty();
    boolean asks = weighs || !request.listeners().isEmpty();
    boolean answered = parameters.has(Focusing.FOUND);
    if (answered && !asks) {
      throw parameters.invalid(
          Focusing.FOUND, "is what correct = true finds; give your own as phases");
    }
    double[] factors = perElement(parameters, Focusing.FOUND_AMPLITUDES, faces.size(), 1);
    double[] found = perElement(parameters, Focusing.FOUND, faces.size(), 0);
    Arrays.setAll(phases, i -> phases[i] + found[i]);
    List<Element> elements = new ArrayList<>();
    for (int i = 0; i < faces.size(); i++) {
      if (amplitudes[i] != 0) {
        Complex weight =
            Complex.ofCis(Math.toRadians(phases[i])).multiply(amplitudes[i] * factors[i]);
        double late = answered && weighs ? 0 : delay.applyAsDouble(faces.get(i).centre());
        elements.add(new Element(faces.get(i), null, weight, late));
      }
    }
    if (elements.isEmpty()) {
      throw parameters.invalid(AMPLITUDES, "are all zero, so the array is silent; raise one");
    }
    String label = "array of " + faces.size() + " at " + Keys.shown(centre);
    Drive drive = Drive.of(parameters);
    Optional<Vec3> focus =
        parameters.has(Keys.FOCUS)
            ? Optional.of(parameters.vector(Keys.FOCUS))
            : request.foci().stream().findFirst();
    Optional<Focusing> focusing = Optional.empty();
    if (asks) {
      List<Double> driven = Arrays.stream(phases).filter(phase -> answered).boxed().toList();
      List<Focusing.Element> each = faces.stream().map(face -> alone(face, drive)).toList();
      focusing = Optional.of(new Focusing(focus.orElse(centre), each, driven, request));
    }
    Vec3 axis =
        focus
            .map(it -> it.minus(centre))
            .orElseGet(
                () ->
                    parameters.has(STEER)
                        ? parameters.direction(STEER)
                        : faces.stream().map(FlatAperture::axis).reduce(Vec3.ZERO, Vec3::plus))
            .unit();
    // A ring of elements may lie round its focus.
    Beam beam = Aim.beam(parameters, centre, axis.isFinite() ? axis : faces.get(0).axis(), focus);
    return List.of(new Transducer(label, beam, drive, List.copyOf(elements), focusing));
  }

  private static Focusing.Request request(Parameters parameters) {
    Keys.requireApart(parameters, OPTIMISE, Keys.FOCUS, STEER, CORRECT, PHASES, AMPLITUDES);
    boolean corrects = parameters.flag(CORRECT, false);
    if (corrects && !parameters.has(Keys.FOCUS)) {
      throw parameters.invalid(CORRECT, "needs a point to focus on; add focus = [x, y, z]");
    }
    List<Vec3> listeners =
        parameters.has(ELEMENT_FIELDS) ? points(parameters, ELEMENT_FIELDS) : List.of();
    if (!parameters.has(OPTIMISE)) {
      return new Focusing.Request(corrects, List.of(), List.of(), listeners);
    }
    Parameters goal = parameters.table(OPTIMISE);
    goal.requireKnown(Set.of("foci", "spare"));
    boolean spares = goal.has("spare") && !List.of().equals(goal.asMap().get("spare"));
    return new Focusing.Request(
        false, points(goal, "foci"), spares ? goal.texts("spare") : List.of(), listeners);
  }

  /** A list of them, or one. */
  private static List<Vec3> points(Parameters parameters, String key) {
    boolean one =
        parameters.asMap().get(key) instanceof List<?> list
            && !list.isEmpty()
            && list.get(0) instanceof Double;
    List<Vec3> points = one ? List.of(parameters.vector(key)) : parameters.vectors(key);
    Keys.requireAtMost(parameters, key, points.size(), MOST_POINTS, "points");
    return points;
  }

  private static Focusing.Element alone(FlatAperture face, Drive drive) {
    return new Focusing.Element(
        face.centre(),
        new Transducer(
            "element",
            new Beam(face.centre(), face.axis(), Optional.empty()),
            drive,
            List.of(new Element(face, null, Complex.ONE, 0))));
  }

  /** The delay of an element, as a length, against one at the centre. */
  private static ToDoubleFunction<Vec3> delay(
      Parameters parameters, List<FlatAperture> faces, Vec3 centre) {
    Keys.requireApart(parameters, Keys.FOCUS, STEER);
    if (parameters.has(Keys.FOCUS)) {
      Vec3 focus = parameters.vector(Keys.FOCUS);
      requireAhead(parameters, Keys.FOCUS, faces, face -> focus.minus(face.centre()));
      return position -> focus.distanceTo(centre) - focus.distanceTo(position);
    }
    if (parameters.has(STEER)) {
      Vec3 beam = parameters.direction(STEER);
      requireAhead(parameters, STEER, faces, face -> beam);
      return position -> beam.dot(position.minus(centre));
    }
    return position -> 0;
  }

  private static void requireAhead(
      Parameters parameters,
      String key,
      List<FlatAperture> faces,
      Function<FlatAperture, Vec3> aim) {
    if (faces.stream().allMatch(face -> aim.apply(face).dot(face.axis()) < 0)) {
      throw parameters.invalid(key, "aims behind the array; change it, or turn the elements round");
    }
  }

  private static double[] perElement(
      Parameters parameters, String key, int count, double fallback) {
    if (!parameters.has(key)) {
      return DoubleStream.generate(() -> fallback).limit(count).toArray();
    }
    double[] values = parameters.numbers(key);
    if (values.length != count) {
      throw parameters.invalid(
          key, "has " + values.length + " values for " + count + " elements; give one each");
    }
    return values;
  }
}
