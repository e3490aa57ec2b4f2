package org.sonobem.api.model;

import java.util.List;
import java.util.stream.Stream;
import org.sonobem.api.InputException;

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

  private final Medium exterior;
  private final String name;
  private final List<Double> frequencies;
  private final List<Body> bodies;
  private final List<Source> sources;
  private final MeshOptions mesh;
  private final SolverOptions solver;
  private final Output output;

  private Case(Builder builder) {
    exterior = builder.exterior;
    name = builder.name;
    frequencies = builder.frequencies;
    bodies = builder.bodies;
    sources = builder.sources;
    mesh = builder.mesh;
    solver = builder.solver;
    output = builder.output;
  }

  public static Builder builder(Medium exterior) {
    return new Builder(exterior);
  }

  public Builder toBuilder() {
    Builder copy = new Builder(exterior);
    copy.name = name;
    copy.frequencies = frequencies;
    copy.bodies = bodies;
    copy.sources = sources;
    copy.mesh = mesh;
    copy.solver = solver;
    copy.output = output;
    return copy;
  }

  public Medium exterior() {
    return exterior;
  }

  /** The title of the results. */
  public String name() {
    return name;
  }

  /** In Hz. */
  public List<Double> frequencies() {
    return frequencies;
  }

  public List<Body> bodies() {
    return bodies;
  }

  public List<Source> sources() {
    return sources;
  }

  public MeshOptions mesh() {
    return mesh;
  }

  public SolverOptions solver() {
    return solver;
  }

  public Output output() {
    return output;
  }

  /** Collects the values, each described at its accessor in {@link Case}. */
  public static final class Builder {
    private Medium exterior;
    private String name = "case";
    private List<Double> frequencies = List.of();
    private List<Body> bodies = List.of();
    private List<Source> sources = List.of();
    private MeshOptions mesh = MeshOptions.DEFAULT;
    private SolverOptions solver = SolverOptions.DEFAULT;
    private Output output = Output.NONE;

    private Builder(Medium exterior) {
      this.exterior = exterior;
    }

    public Builder exterior(Medium value) {
      exterior = value;
      return this;
    }

    public Builder name(String value) {
      name = value;
      return this;
    }

    public Builder frequencies(List<Double> value) {
      frequencies = List.copyOf(value);
      return this;
    }

    public Builder bodies(List<Body> value) {
      bodies = List.copyOf(value);
      return this;
    }

    public Builder sources(List<Source> value) {
      sources = List.copyOf(value);
      return this;
    }

    public Builder mesh(MeshOptions value) {
      mesh = value;
      return this;
    }

    public Builder solver(SolverOptions value) {
      solver = value;
      return this;
    }

    public Builder output(Output value) {
      output = value;
      return this;
    }

    /** Sets a single frequency. */
    public Builder frequency(double hertz) {
      return frequencies(List.of(hertz));
    }

    /** Adds a body. */
    public Builder body(Body body) {
      return bodies(Stream.concat(bodies.stream(), Stream.of(body)).toList());
    }

    /** Adds a source. */
    public Builder source(Source source) {
      return sources(Stream.concat(sources.stream(), Stream.of(source)).toList());
    }

    /** Refuses a case without a frequency, a body or a source. */
    public Case build() {
      Checks.within("the number of frequencies", frequencies.size(), 1, MAX_FREQUENCIES);
      frequencies.forEach(frequency -> Checks.positive("frequency", frequency));
      if (bodies.isEmpty() || sources.isEmpty()) {
        throw new InputException(
            "the case has no " + (bodies.isEmpty() ? "body" : "source") + ": add one");
      }
      return new Case(this);
    }
  }
}
