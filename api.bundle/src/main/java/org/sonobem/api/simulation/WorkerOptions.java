package org.sonobem.api.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.model.SolverOptions;

/** Where a worker listens, whom it joins, and how many threads it uses. */
public final class WorkerOptions {
  private final @Nullable String bind;
  private final List<String> join;
  private final @Nullable Integer threads;
  private final @Nullable Path secretFile;

  private WorkerOptions(Builder builder) {
    bind = builder.bind;
    join = builder.join;
    threads = builder.threads;
    secretFile = builder.secretFile;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The HOST:PORT to listen on; if absent, the first free port from 5701 on loopback. */
  public Optional<String> bind() {
    return Optional.ofNullable(bind);
  }

  /** The HOST:PORT addresses of other workers. */
  public List<String> join() {
    return join;
  }

  /** If absent, one for each core. */
  public OptionalInt threads() {
    return threads == null ? OptionalInt.empty() : OptionalInt.of(threads);
  }

  /** The file with the shared secret; if absent, the environment gives it, or there is none. */
  public Optional<Path> secretFile() {
    return Optional.ofNullable(secretFile);
  }

  /** Collects the values, each described at its accessor in {@link WorkerOptions}. */
  public static final class Builder {
    private @Nullable String bind;
    private List<String> join = List.of();
    private @Nullable Integer threads;
    private @Nullable Path secretFile;

    private Builder() {}

    public Builder bind(String value) {
      bind = value;
      return this;
    }

    public Builder join(List<String> value) {
      join = List.copyOf(value);
      return this;
    }

    public Builder threads(int value) {
      threads = SolverOptions.builder().threads(value).build().threads().orElseThrow();
      return this;
    }

    public Builder secretFile(Path value) {
      secretFile = value;
      return this;
    }

    public WorkerOptions build() {
      return new WorkerOptions(this);
    }
  }
}
