package org.sonobem.api.simulation;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.SolidFields;
import org.sonobem.api.internal.Copyable;
import org.sonobem.api.model.Plane;
import org.sonobem.api.model.Volume;
import org.sonobem.api.simulation.VolumeField.Channel;

/** What was evaluated from one run's traces. */
public final class Fields {
  /** The total pressure at a point, in Pa: zero inside a body that sound does not enter. */
  public record Probe(Vec3 point, int region, Complex pressure) {}

  /**
   * The far-field amplitude F, in Pa·m, in a unit direction.
   *
   * @param strength 20·log10 |F| in dB, for a plane wave after dividing F by its amplitude
   */
  public record FarField(Vec3 direction, Complex amplitude, double strength) {}

  /**
   * The far field at even steps round a circle, from the first of two axes towards the second.
   *
   * @param errors as {@link Fields#farFieldErrors}
   */
  public record Pattern(Plane.Axes axes, List<FarField> samples, List<Double> errors) {
    public Pattern(Plane.Axes axes, List<FarField> samples) {
      this(axes, samples, List.of());
    }
  }

  /**
   * The total pressure on a plane. Point (i, j) is entry {@code j * pointsU + i}. The arrays are
   * shared, and nobody may change them.
   */
  public record Grid(
      Plane.Axes axes,
      double offset,
      Plane.Range rangeU,
      Plane.Range rangeV,
      int pointsU,
      int pointsV,
      ComplexVector pressure,
      int[] regions,
      Optional<SolidFields.State> solids,
      Quantities quantities) {
    /**
     * The pressure alone. The state of elastic solids is present if it cuts one, and zero outside.
     */
    public Grid(
        Plane.Axes axes,
        double offset,
        Plane.Range rangeU,
        Plane.Range rangeV,
        int pointsU,
        int pointsV,
        ComplexVector pressure,
        int[] regions) {
      this(
          axes,
          offset,
          rangeU,
          rangeV,
          pointsU,
          pointsV,
          pressure,
          regions,
          Optional.empty(),
          Quantities.NONE);
    }
  }

  public static final Fields NONE = builder().build();

  private final State state;

  private Fields(State state) {
    this.state = state.copy();
  }

  public static Builder builder() {
    return new Builder(new State());
  }

  public Builder toBuilder() {
    return new Builder(state);
  }

  public List<Probe> probes() {
    return state.probes;
  }

  /** In the directions that the case asks for. */
  public List<FarField> farField() {
    return state.farField;
  }

  /** The {@link ErrorBars error bar} of each probe, in Pa. Empty if the run has no estimate. */
  public List<Double> probeErrors() {
    return state.probeErrors;
  }

  /** The same for each direction of the far field, in Pa·m. */
  public List<Double> farFieldErrors() {
    return state.farFieldErrors;
  }

  /** For a report to draw. Of many runs, only a few have them. */
  public List<Pattern> patterns() {
    return state.patterns;
  }

  public List<Grid> planes() {
    return state.planes;
  }

  /** At the probes. */
  public Quantities quantities() {
    return state.quantities;
  }

  public List<VolumeField> volumes() {
    List<?> spots = NamedValues.list(state.values.get("focus"));
    return spots.size() != state.volumes.size()
        ? state.volumes
        : new View<>(
            spots.size(),
            i -> new Focused(state.volumes.get(i), Focus.of((Map<?, ?>) spots.get(i))));
  }

  /** What analyses found, as {@link Findings} describes. */
  public Map<String, Object> values() {
    return state.values;
  }

  /** Some of the {@link #values}. Empty in an experiment. */
  public Balance balance() {
    return Balance.of(state.values);
  }

  private record Focused(VolumeField field, Focus focus) implements VolumeField {
    @Override
    public Volume volume() {
      return field.volume();
    }

    @Override
    public List<Channel> channels() {
      return field.channels();
    }

    @Override
    public float[] slice(Channel channel, int layer) {
      return field.slice(channel, layer);
    }

    @Override
    public Grid section(Plane.Axes axes, Vec3 through) {
      return field.section(axes, through);
    }
  }

  private static final class View<T> extends AbstractList<T> implements RandomAccess {
    private final int size;
    private final IntFunction<T> item;

    View(int size, IntFunction<T> item) {
      this.size = size;
      this.item = item;
    }

    @Override
    public T get(int index) {
      return item.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
      return size;
    }
  }

  /** Collects the values, each described at its accessor in {@link Fields}. */
  public static final class Builder {

    private final State state;

    private Builder(State state) {
      this.state = state.copy();
    }

    public Builder probes(List<Probe> value) {
      state.probes = List.copyOf(value);
      return this;
    }

    /**
     * Probes that are made when they are read, so that many take little memory. The arguments are
     * shared, and nobody may change them.
     */
    public Builder probes(List<Vec3> points, int[] regions, ComplexVector pressure) {
      state.probes =
          new View<>(points.size(), i -> new Probe(points.get(i), regions[i], pressure.get(i)));
      return this;
    }

    /**
     * As {@link #probes(List, int[], ComplexVector)}, for the far field.
     *
     * @param reference the amplitude whose strength is 0 dB
     */
    public Builder farField(List<Vec3> directions, ComplexVector amplitudes, double reference) {
      state.farField =
          new View<>(
              directions.size(),
              i -> {
                Complex amplitude = amplitudes.get(i);
                double strength = 20 * Math.log10(amplitude.abs() / reference);
                return new FarField(directions.get(i), amplitude, strength);
              });
      return this;
    }

    public Builder farField(List<FarField> value) {
      state.farField = List.copyOf(value);
      return this;
    }

    /** The array is shared, and nobody may change it. */
    public Builder probeErrors(double[] value) {
      state.probeErrors = new View<>(value.length, i -> value[i]);
      return this;
    }

    /** As {@link #probeErrors}. */
    public Builder farFieldErrors(double[] value) {
      state.farFieldErrors = new View<>(value.length, i -> value[i]);
      return this;
    }

    public Builder patterns(List<Pattern> value) {
      state.patterns = List.copyOf(value);
      return this;
    }

    public Builder planes(List<Grid> value) {
      state.planes = List.copyOf(value);
      return this;
    }

    public Builder quantities(Quantities value) {
      state.quantities = value;
      return this;
    }

    public Builder volumes(List<VolumeField> value) {
      state.volumes = List.copyOf(value);
      return this;
    }

    public Builder balance(Balance value) {
      Map<String, Object> others = new LinkedHashMap<>(state.values);
      others.keySet().removeAll(Balance.of(others).values().keySet());
      return values(NamedValues.both(others, value.values()));
    }

    public Builder values(Map<String, ?> value) {
      state.values = NamedValues.of(value);
      return this;
    }

    public Fields build() {
      return new Fields(state);
    }
  }

  private static final class State extends Copyable<State> {
    List<Probe> probes = List.of();
    List<FarField> farField = List.of();
    List<Double> probeErrors = List.of();
    List<Double> farFieldErrors = List.of();
    List<Pattern> patterns = List.of();
    List<Grid> planes = List.of();
    Quantities quantities = Quantities.NONE;
    List<VolumeField> volumes = List.of();
    Map<String, Object> values = Map.of();
  }
}
