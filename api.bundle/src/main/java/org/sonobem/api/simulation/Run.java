package org.sonobem.api.simulation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.Traces;

/** The solution for one frequency and one source, or one group of sources. Immutable. */
public final class Run {
  /**
   * One emitter of a source.
   *
   * @param emitter its place among those that the source stands for, such as a list of directions
   */
  public record Emission(Source source, int emitter) {}

  /** Wall-clock seconds. Runs that share operators or a solver's batch share the time evenly. */
  public record Seconds(double assembly, double solve, double total) {}

  /** The vertices of all bodies. */
  public int vertices() {
    return bodies.stream().mapToInt(body -> body.mesh().vertexCount()).sum();
  }

  /** "exterior" for region 0, else the name of the body that the region fills. */
  public String regionName(int region) {
    return region == 0 ? "exterior" : bodies.get(region - 1).name();
  }

  private final double frequency;
  private final Medium exterior;
  private final int index;
  private final String source;
  private final List<Emission> sources;
  private final List<MeshedBody> bodies;
  private final List<Traces> traces;
  private final String formulation;
  private final String reason;
  private final String backend;
  private final String solver;
  private final String kernel;
  private final int threads;
  private final int unknowns;
  private final int iterations;
  private final double residual;
  private final boolean converged;
  private final List<Double> history;
  private final double selfCheck;
  private final Verdict verdict;
  private final @Nullable Vec3 direction;
  private final @Nullable Double targetStrength;
  private final @Nullable Double conditionNumber;
  private final @Nullable Double compressionError;
  private final long operatorBytes;
  private final int operatorCount;
  private final int productCount;
  private final Seconds seconds;
  private final List<String> warnings;
  private final Fields fields;

  private Run(Builder builder) {
    frequency = builder.frequency;
    exterior = builder.exterior;
    index = builder.index;
    source = builder.source;
    sources = builder.sources;
    bodies = builder.bodies;
    traces = builder.traces;
    formulation = builder.formulation;
    reason = builder.reason;
    backend = builder.backend;
    solver = builder.solver;
    kernel = builder.kernel;
    threads = builder.threads;
    unknowns = builder.unknowns;
    iterations = builder.iterations;
    residual = builder.residual;
    converged = builder.converged;
    history = builder.history;
    selfCheck = builder.selfCheck;
    verdict = builder.verdict;
    direction = builder.direction;
    targetStrength = builder.targetStrength;
    conditionNumber = builder.conditionNumber;
    compressionError = builder.compressionError;
    operatorBytes = builder.operatorBytes;
    operatorCount = builder.operatorCount;
    productCount = builder.productCount;
    seconds = builder.seconds;
    warnings = builder.warnings;
    fields = builder.fields;
  }

  public static Builder builder(double frequency, Medium exterior) {
    return new Builder(frequency, exterior);
  }

  public Builder toBuilder() {
    Builder copy = new Builder(frequency, exterior);
    copy.index = index;
    copy.source = source;
    copy.sources = sources;
    copy.bodies = bodies;
    copy.traces = traces;
    copy.formulation = formulation;
    copy.reason = reason;
    copy.backend = backend;
    copy.solver = solver;
    copy.kernel = kernel;
    copy.threads = threads;
    copy.unknowns = unknowns;
    copy.iterations = iterations;
    copy.residual = residual;
    copy.converged = converged;
    copy.history = history;
    copy.selfCheck = selfCheck;
    copy.verdict = verdict;
    copy.direction = direction;
    copy.targetStrength = targetStrength;
    copy.conditionNumber = conditionNumber;
    copy.compressionError = compressionError;
    copy.operatorBytes = operatorBytes;
    copy.operatorCount = operatorCount;
    copy.productCount = productCount;
    copy.seconds = seconds;
    copy.warnings = warnings;
    copy.fields = fields;
    return copy;
  }

  /** In Hz. */
  public double frequency() {
    return frequency;
  }

  public Medium exterior() {
    return exterior;
  }

  /** The place in the result, from 0. */
  public int index() {
    return index;
  }

  /** The name of the source or group. */
  public String source() {
    return source;
  }

  /** What sounds in this run. */
  public List<Emission> sources() {
    return sources;
  }

  public List<MeshedBody> bodies() {
    return bodies;
  }

  /** For each body, the total pressure and its normal derivative on the outer side. */
  public List<Traces> traces() {
    return traces;
  }

  public String formulation() {
    return formulation;
  }

  /** Why this formulation. */
  public String reason() {
    return reason;
  }

  public String backend() {
    return backend;
  }

  public String solver() {
    return solver;
  }

  public String kernel() {
    return kernel;
  }

  public int threads() {
    return threads;
  }

  public int unknowns() {
    return unknowns;
  }

  public int iterations() {
    return iterations;
  }

  /** Relative to the right-hand side. */
  public double residual() {
    return residual;
  }

  public boolean converged() {
    return converged;
  }

  /** The relative residual after each iteration. */
  public List<Double> history() {
    return history;
  }

  /** The field where there should be none, as an estimate of the relative error. */
  public double selfCheck() {
    return selfCheck;
  }

  public Verdict verdict() {
    return verdict;
  }

  /** Of travel, if the source is one plane wave. */
  public Optional<Vec3> direction() {
    return Optional.ofNullable(direction);
  }

  /** Of the backscatter, in dB re 1 m, if the source is one plane wave. */
  public OptionalDouble targetStrength() {
    return targetStrength == null ? OptionalDouble.empty() : OptionalDouble.of(targetStrength);
  }

  public OptionalDouble conditionNumber() {
    return conditionNumber == null ? OptionalDouble.empty() : OptionalDouble.of(conditionNumber);
  }

  /** The largest relative error on sampled rows, if operators were compressed. */
  public OptionalDouble compressionError() {
    return compressionError == null ? OptionalDouble.empty() : OptionalDouble.of(compressionError);
  }

  public long operatorBytes() {
    return operatorBytes;
  }

  /** The boundary operators between pairs of bodies that the formulation needs. */
  public int operatorCount() {
    return operatorCount;
  }

  /** The products with such operators in one iteration. */
  public int productCount() {
    return productCount;
  }

  public Seconds seconds() {
    return seconds;
  }

  /** Those of this run alone. The result's warnings include them. */
  public List<String> warnings() {
    return warnings;
  }

  /** Evaluated from the traces, so a store need not keep them. */
  public Fields fields() {
    return fields;
  }

  /** Collects the values, each described at its accessor in {@link Run}. */
  public static final class Builder {
    private double frequency;
    private Medium exterior;
    private int index;
    private String source = "";
    private List<Emission> sources = List.of();
    private List<MeshedBody> bodies = List.of();
    private List<Traces> traces = List.of();
    private String formulation = "";
    private String reason = "";
    private String backend = "";
    private String solver = "";
    private String kernel = "";
    private int threads;
    private int unknowns;
    private int iterations;
    private double residual;
    private boolean converged;
    private List<Double> history = List.of();
    private double selfCheck;
    private Verdict verdict = Verdict.TRUSTED;
    private @Nullable Vec3 direction;
    private @Nullable Double targetStrength;
    private @Nullable Double conditionNumber;
    private @Nullable Double compressionError;
    private long operatorBytes;
    private int operatorCount;
    private int productCount;
    private Seconds seconds = new Seconds(0, 0, 0);
    private List<String> warnings = List.of();
    private Fields fields = Fields.NONE;

    private Builder(double frequency, Medium exterior) {
      this.frequency = frequency;
      this.exterior = exterior;
    }

    public Builder frequency(double value) {
      frequency = value;
      return this;
    }

    public Builder exterior(Medium value) {
      exterior = value;
      return this;
    }

    public Builder index(int value) {
      index = value;
      return this;
    }

    public Builder source(String value) {
      source = value;
      return this;
    }

    public Builder sources(List<Emission> value) {
      sources = List.copyOf(value);
      return this;
    }

    public Builder bodies(List<MeshedBody> value) {
      bodies = List.copyOf(value);
      return this;
    }

    public Builder traces(List<Traces> value) {
      traces = List.copyOf(value);
      return this;
    }

    public Builder formulation(String value) {
      formulation = value;
      return this;
    }

    public Builder reason(String value) {
      reason = value;
      return this;
    }

    public Builder backend(String value) {
      backend = value;
      return this;
    }

    public Builder solver(String value) {
      solver = value;
      return this;
    }

    public Builder kernel(String value) {
      kernel = value;
      return this;
    }

    public Builder threads(int value) {
      threads = value;
      return this;
    }

    public Builder unknowns(int value) {
      unknowns = value;
      return this;
    }

    public Builder iterations(int value) {
      iterations = value;
      return this;
    }

    public Builder residual(double value) {
      residual = value;
      return this;
    }

    public Builder converged(boolean value) {
      converged = value;
      return this;
    }

    public Builder history(List<Double> value) {
      history = List.copyOf(value);
      return this;
    }

    public Builder selfCheck(double value) {
      selfCheck = value;
      return this;
    }

    public Builder verdict(Verdict value) {
      verdict = value;
      return this;
    }

    public Builder direction(Vec3 value) {
      direction = value;
      return this;
    }

    public Builder targetStrength(double value) {
      targetStrength = value;
      return this;
    }

    public Builder conditionNumber(double value) {
      conditionNumber = value;
      return this;
    }

    public Builder compressionError(double value) {
      compressionError = value;
      return this;
    }

    public Builder operatorBytes(long value) {
      operatorBytes = value;
      return this;
    }

    public Builder operatorCount(int value) {
      operatorCount = value;
      return this;
    }

    public Builder productCount(int value) {
      productCount = value;
      return this;
    }

    public Builder seconds(Seconds value) {
      seconds = value;
      return this;
    }

    public Builder warnings(List<String> value) {
      warnings = List.copyOf(value);
      return this;
    }

    public Builder fields(Fields value) {
      fields = value;
      return this;
    }

    public Run build() {
      return new Run(this);
    }
  }
}
