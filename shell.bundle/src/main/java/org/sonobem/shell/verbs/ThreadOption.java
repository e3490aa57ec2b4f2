package org.sonobem.shell.verbs;

import org.jspecify.annotations.Nullable;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.SolverOptions;
import picocli.CommandLine.Option;

/** The limit on threads. */
final class ThreadOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads work. Default: one for each core.")
  @Nullable Integer threads;

  SolverOptions over(SolverOptions options) {
    return threads == null ? options : options.toBuilder().threads(threads).build();
  }

  /** For verbs that call a service without the engine. */
  Job job(Monitor monitor) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Job(over(SolverOptions.DEFAULT).threads().orElse(cores), monitor);
  }
}
