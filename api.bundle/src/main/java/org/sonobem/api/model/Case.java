package org.sonobem.api.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.internal.Copyable;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;

/**
 * All that defines a simulation. It has one run for each frequency and source, in that order.
 *
 * <pre>{@code
 * Case.builder(Medium.WATER)
 *     .frequency(38e3)
 *     .body(Body.of(Path.of("fish.stl"), Medium.FAT).unit(LengthUnit.MILLIMETRE).build())
 *     .source(Source.plane(new Vec3(1, 0, 0)))
 *     .build();
 * }</pre>
 */
public final class Case {
  /** The longest sweep. */
  public static final int MAX_FREQUENCIES = 100_000;

  private final State state;

  private Case(State state) {
    this.state = state.copy();
  }

  public static Builder builder(Medium exterior) {
    return new Builder(new State(exterior));
  }

  public Builder toBuilder() {
    return new Builder(state);
  }

  public Medium exterior() {
    return state.exterior;
  }

  /** The title of the results. */
  public String name() {
    return state.name;
  }

  /** In Hz. */
  public List<Double> frequencies() {
    return state.frequencies;
  }

  /** In place of the frequencies, which are then chosen for it. */
  public Optional<Pulse> pulse() {
    return Optional.ofNullable(state.tables.get(Pulse.TABLE)).map(Pulse::of);
  }

  /** The tables that {@link CaseTable} services add, by their names. */
  public Map<String, Parameters> tables() {
    return state.tables;
  }

  public List<Body> bodies() {
    return state.bodies;
  }

  /** With offsets in metres. */
  public Mirrors mirrors() {
    return state.mirrors;
  }

  /** In the order of their heights. The exterior lies below the first. */
  public List<Layer> layers() {
    return state.layers;
  }

  /** Present if only a part of each surface is solved. */
  public Optional<Crop> crop() {
    return Optional.ofNullable(state.crop);
  }

  public List<Source> sources() {
    return state.sources;
  }

  /**
   * The relative error that is wanted, in the 2-norm, of the far field and of the pressure away
   * from the surfaces. It sets the element size, the quadrature and both tolerances, but for those
   * that the case names.
   */
  public OptionalDouble accuracy() {
    return state.accuracy == null ? OptionalDouble.empty() : OptionalDouble.of(state.accuracy);
  }

  public MeshOptions mesh() {
    return state.mesh;
  }

  public SolverOptions solver() {
    return state.solver;
  }

  public Output output() {
    return state.output;
  }

  /** What was assumed in reading it. Plans and results repeat these. */
  public List<String> notices() {
    return state.notices;
  }

  /**
   * The place of the body that has a patch of this name. If none declares one, it is that of the
   * only body with a mesh file and walls, whose group of that name may stand for it.
   */
  public OptionalInt bodyWithPatch(String patch) {
    List<Body> bodies = state.bodies;
    int[] found =
        IntStream.range(0, bodies.size())
            .filter(i -> bodies.get(i).patches().stream().anyMatch(it -> it.name().equals(patch)))
            .toArray();
    for (boolean anyWall : List.of(false, true)) {
      found =
          found.length > 0
              ? found
              : IntStream.range(0, bodies.size())
                  .filter(
                      i ->
                          bodies.get(i).origin() instanceof Body.FromFile
                              && !bodies.get(i).material().isPenetrable()
                              && (anyWall || bodies.get(i).interior()))
                  .toArray();
    }
    return found.length == 1 ? OptionalInt.of(found[0]) : OptionalInt.empty();
  }

  /** The name of each body: its own, or one from its file, its shape or its place. All differ. */
  public List<String> bodyNames() {
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Body body : state.bodies) {
      String wanted = body.nameAt(names.size());
      String name = wanted;
      for (int copy = 2; !taken.add(name); copy++) {
        name = wanted + "-" + copy;
      }
      names.add(name);
    }
    return names;
  }

  /** Collects the values, each described at its accessor in {@link Case}. */
  public static final class Builder {
    private final State state;

    private Builder(State state) {
      this.state = state.copy();
    }

    public Builder exterior(Medium value) {
      state.exterior = value;
      return this;
    }

    public Builder name(String value) {
      state.name = value;
      return this;
    }

    /** In place of any pulse. */
    public Builder frequencies(List<Double> value) {
      state.frequencies = List.copyOf(value);
      Map<String, Parameters> others = new TreeMap<>(state.tables);
      others.remove(Pulse.TABLE);
      return tables(others);
    }

    /** In place of any frequencies. */
    public Builder pulse(Pulse value) {
      state.frequencies = List.of();
      return table(Pulse.TABLE, value.table());
    }

    public Builder tables(Map<String, Parameters> value) {
      state.tables = Collections.unmodifiableMap(new TreeMap<>(value));
      return this;
    }

    /** Adds a table, or replaces the one of this name. */
    public Builder table(String name, Parameters table) {
      Map<String, Parameters> all = new TreeMap<>(state.tables);
      all.put(Checks.name(name), table);
      return tables(all);
    }

    public Builder bodies(List<Body> value) {
      state.bodies = List.copyOf(value);
      return this;
    }

    public Builder sources(List<Source> value) {
      state.sources = List.copyOf(value);
      return this;
    }

    public Builder accuracy(double value) {
      if (!(value >= 1e-4 && value <= 0.1)) {
        throw new InputException(
            "accuracy must be from 0.0001 to 0.1, not " + value + ". For 1%, write 0.01");
      }
      state.accuracy = value;
      return this;
    }

    public Builder mesh(MeshOptions value) {
      state.mesh = value;
      return this;
    }

    public Builder solver(SolverOptions value) {
      state.solver = value;
      return this;
    }

    public Builder output(Output value) {
      state.output = value;
      return this;
    }

    public Builder notices(List<String> value) {
      state.notices = List.copyOf(value);
      return this;
    }

    /** Sets a single frequency. */
    public Builder frequency(double hertz) {
      return frequencies(List.of(hertz));
    }

    /** Adds a body. */
    public Builder body(Body body) {
      return bodies(Stream.concat(state.bodies.stream(), Stream.of(body)).toList());
    }

    /** Adds a body for each of its tissues. */
    public Builder scan(Scan scan) {
      if (state.tables.containsKey(Scan.TABLE)) {
        throw new InputException("a case has one scan. Put all the labels into one image");
      }
      scan.bodies().forEach(this::body);
      return table(Scan.TABLE, scan.table());
    }

    public Builder mirrors(Mirrors value) {
      state.mirrors = value;
      return this;
    }

    public Builder layers(List<Layer> value) {
      state.layers = Layer.stacked(value);
      return this;
    }

    public Builder crop(Crop value) {
      state.crop = value;
      return this;
    }

    /** Adds a mirror. */
    public Builder mirror(Mirror mirror) {
      return mirrors(
          new Mirrors(Stream.concat(state.mirrors.all().stream(), Stream.of(mirror)).toList()));
    }

    /** Adds a source. */
    public Builder source(Source source) {
      return sources(Stream.concat(state.sources.stream(), Stream.of(source)).toList());
    }

    /**
     * Refuses a case without a frequency or a source that has no table which could stand for them.
     */
    public Case build() {
      if (state.tables.isEmpty() || !state.frequencies.isEmpty()) {
        Checks.within("the number of frequencies", state.frequencies.size(), 1, MAX_FREQUENCIES);
      }
      if (state.exterior.imaginaryDensity() != 0) {
        throw new InputException(
            "the exterior's density must be real. Give such a medium to a body");
      }
      state.frequencies.forEach(frequency -> Checks.positive("frequency", frequency));
      if (state.sources.isEmpty() && state.tables.keySet().stream().allMatch(Pulse.TABLE::equals)) {
        throw new InputException("the case has no source: add one");
      }
      return new Case(state);
    }
  }

  private static final class State extends Copyable<State> {
    Medium exterior;
    String name = "case";
    List<Double> frequencies = List.of();
    List<Body> bodies = List.of();
    List<Source> sources = List.of();
    Mirrors mirrors = Mirrors.NONE;
    List<Layer> layers = List.of();
    @Nullable Crop crop;
    @Nullable Double accuracy;
    Map<String, Parameters> tables = Map.of();
    MeshOptions mesh = MeshOptions.DEFAULT;
    SolverOptions solver = SolverOptions.DEFAULT;
    Output output = Output.NONE;
    List<String> notices = List.of();

    State(Medium exterior) {
      this.exterior = exterior;
    }
  }
}
