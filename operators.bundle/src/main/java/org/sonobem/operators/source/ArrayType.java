package org.sonobem.operators.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.SourceType;
import org.sonobem.operators.source.Transducer.Drive;
import org.sonobem.operators.source.Transducer.Element;

/** A phased array of round pistons, each with its own amplitude and phase. */
@Component
public final class ArrayType implements SourceType {
  private static final String STEER = "steer";
  private static final String AMPLITUDES = "amplitudes";
  private static final String PHASES = "phases";

  @Override
  public String name() {
    return "array";
  }

  @Override
  public String description() {
    return "a phased array of round pistons, focused or steered";
  }

  @Override
  public Set<String> keys() {
    Set<String> keys = new HashSet<>(ArrayLayout.KEYS);
    keys.addAll(
        Set.of(Keys.FOCUS, STEER, AMPLITUDES, PHASES, Keys.AMPLITUDE, Keys.VELOCITY, Keys.PHASE));
    return Set.copyOf(keys);
  }

  @Override
  public List<Emitter> expand(Parameters parameters) {
    List<Disc> discs = ArrayLayout.discs(parameters);
    Vec3 centre =
        discs.stream().map(Disc::centre).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / discs.size());
    double[] amplitudes = perElement(parameters, AMPLITUDES, discs.size(), 1);
    double[] phases = perElement(parameters, PHASES, discs.size(), 0);
    ToDoubleFunction<Vec3> delay = delay(parameters, discs, centre);
    List<Element> elements = new ArrayList<>();
    for (int i = 0; i < discs.size(); i++) {
      if (amplitudes[i] != 0) {
        Complex weight = Complex.ofCis(Math.toRadians(phases[i])).multiply(amplitudes[i]);
        elements.add(
            new Element(discs.get(i), null, weight, delay.applyAsDouble(discs.get(i).centre())));
      }
    }
    if (elements.isEmpty()) {
      throw parameters.invalid(AMPLITUDES, "are all zero, so the array is silent; raise one");
    }
    String label = "array of " + discs.size() + " at " + Keys.shown(centre);
    return List.of(new Transducer(label, Drive.of(parameters), List.copyOf(elements)));
  }

  /** The delay of an element, as a length, against one at the centre. */
  private static ToDoubleFunction<Vec3> delay(
      Parameters parameters, List<Disc> discs, Vec3 centre) {
    Keys.requireApart(parameters, Keys.FOCUS, STEER);
    if (parameters.has(Keys.FOCUS)) {
      Vec3 focus = parameters.vector(Keys.FOCUS);
      requireAhead(parameters, Keys.FOCUS, discs, disc -> focus.minus(disc.centre()));
      return position -> focus.distanceTo(centre) - focus.distanceTo(position);
    }
    if (parameters.has(STEER)) {
      Vec3 beam = parameters.direction(STEER);
      requireAhead(parameters, STEER, discs, disc -> beam);
      return position -> beam.dot(position.minus(centre));
    }
    return position -> 0;
  }

  private static void requireAhead(
      Parameters parameters, String key, List<Disc> discs, Function<Disc, Vec3> aim) {
    if (discs.stream().allMatch(disc -> aim.apply(disc).dot(disc.axis()) < 0)) {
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
