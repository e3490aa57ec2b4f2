package org.sonobem.api.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.operator.Quadrature;

/** The services that solve a case, by name, and their accuracy. */
public final class SolverOptions {
  /** In place of a name, leaves the choice to the engine. */
  public static final String AUTO = "auto";

  public static final SolverOptions DEFAULT = builder().build();

  private final String formulation;
  private final String backend;
  private final String method;
  private final String kernel;
  private final String assembler;
  private final String compressor;
  private final @Nullable Quadrature quadrature;
  private final double tolerance;
  private final double compressionTolerance;
  private final int maxIterations;
  private final @Nullable Integer restart;
  private final @Nullable Integer threads;
  private final List<String> cluster;
  private final @Nullable Path secretFile;

  private SolverOptions(Builder builder) {
    formulation = builder.formulation;
    backend = builder.backend;
    method = builder.method;
    kernel = builder.kernel;
    assembler = builder.assembler;
    compressor = builder.compressor;
    quadrature = builder.quadrature;
    tolerance = builder.tolerance;
    compressionTolerance = builder.compressionTolerance;
    maxIterations = builder.maxIterations;
    restart = builder.restart;
    threads = builder.threads;
    cluster = builder.cluster;
    secretFile = builder.secretFile;
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder copy = new Builder();
    copy.formulation = formulation;
    copy.backend = backend;
    copy.method = method;
    copy.kernel = kernel;
    copy.assembler = assembler;
    copy.compressor = compressor;
    copy.quadrature = quadrature;
    copy.tolerance = tolerance;
    copy.compressionTolerance = compressionTolerance;
    copy.maxIterations = maxIterations;
    copy.restart = restart;
    copy.threads = threads;
    copy.cluster = cluster;
    copy.secretFile = secretFile;
    return copy;
  }

  /** To compare formulations or see their spectra, several names may be joined by commas. */
  public String formulation() {
    return formulation;
  }

  public String backend() {
    return backend;
  }

  /** The linear solver. */
  public String method() {
    return method;
  }

  public String kernel() {
    return kernel;
  }

  public String assembler() {
    return assembler;
  }

  public String compressor() {
    return compressor;
  }

  /** The one that was set; else the standard one, or a finer one for a tight compression. */
  public Quadrature quadrature() {
    if (quadrature != null) {
      return quadrature;
    }
    if (compressionTolerance >= 1e-6) {
      return Quadrature.STANDARD;
    }
    return compressionTolerance >= 3e-8 ? Quadrature.FINE : Quadrature.FINEST;
  }

  /** The relative residual at which the solver stops. */
  public double tolerance() {
    return tolerance;
  }

  public double compressionTolerance() {
    return compressionTolerance;
  }

  public int maxIterations() {
    return maxIterations;
  }

  /** The iterations after which a Krylov basis is dropped; if absent, never. */
  public OptionalInt restart() {
    return restart == null ? OptionalInt.empty() : OptionalInt.of(restart);
  }

  /** If absent, all that the engine is allowed. */
  public OptionalInt threads() {
    return threads == null ? OptionalInt.empty() : OptionalInt.of(threads);
  }

  /** The HOST:PORT addresses of workers; none to solve in this process. */
  public List<String> cluster() {
    return cluster;
  }

  /** The file with the workers' shared secret; if absent, the environment gives it, if any. */
  public Optional<Path> secretFile() {
    return Optional.ofNullable(secretFile);
  }

  /** Collects the values, each described at its accessor in {@link SolverOptions}. */
  public static final class Builder {
    private String formulation = AUTO;
    private String backend = AUTO;
    private String method = "gmres";
    private String kernel = AUTO;
    private String assembler = AUTO;
    private String compressor = AUTO;
    private @Nullable Quadrature quadrature;
    private double tolerance = 1e-7;
    private double compressionTolerance = 1e-5;
    private int maxIterations = 5000;
    private @Nullable Integer restart;
    private @Nullable Integer threads;
    private List<String> cluster = List.of();
    private @Nullable Path secretFile;

    private Builder() {}

    public Builder formulation(String value) {
      formulation = Checks.name(value);
      return this;
    }

    public Builder backend(String value) {
      backend = Checks.name(value);
      return this;
    }

    public Builder method(String value) {
      method = Checks.name(value);
      return this;
    }

    public Builder kernel(String value) {
      kernel = Checks.name(value);
      return this;
    }

    public Builder assembler(String value) {
      assembler = Checks.name(value);
      return this;
    }

    public Builder compressor(String value) {
      compressor = Checks.name(value);
      return this;
    }

    public Builder quadrature(Quadrature value) {
      quadrature = value;
      return this;
    }

    public Builder tolerance(double value) {
      tolerance = Checks.fraction("tolerance", value);
      return this;
    }

    public Builder compressionTolerance(double value) {
      compressionTolerance = Checks.fraction("compression_tolerance", value);
      return this;
    }

    public Builder maxIterations(int value) {
      maxIterations = Checks.within("max_iterations", value, 1, 1_000_000);
      return this;
    }

    public Builder restart(int value) {
      restart = Checks.within("restart", value, 1, 1_000_000);
      return this;
    }

    public Builder threads(int value) {
      threads = Checks.within("threads", value, 1, 4096);
      return this;
    }

    public Builder cluster(List<String> value) {
      cluster = List.copyOf(value);
      return this;
    }

    public Builder secretFile(Path value) {
      secretFile = value;
      return this;
    }

    public SolverOptions build() {
      return new SolverOptions(this);
    }
  }
}
