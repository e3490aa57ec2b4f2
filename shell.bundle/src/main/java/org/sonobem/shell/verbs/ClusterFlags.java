package org.sonobem.shell.verbs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.SolverOptions;
import picocli.CommandLine.Option;

/** The options that name workers. */
final class ClusterFlags {
  static final String SECRET_FILE =
      "A file with the cluster's shared secret. Default: SONOBEM_CLUSTER_SECRET, or the file"
          + " that SONOBEM_CLUSTER_SECRET_FILE names.";

  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "Share the work among these workers, and those that have joined them.")
  List<String> workers = new ArrayList<>();

  @Option(names = "--secret-file", paramLabel = "FILE", description = SECRET_FILE)
  @Nullable Path secretFile;

  Case over(Case problem) {
    return problem.toBuilder().solver(over(problem.solver())).build();
  }

  SolverOptions over(SolverOptions given) {
    if (workers.isEmpty()) {
      if (secretFile != null) {
        throw new InputException(
            "--secret-file is for --cluster. Name the workers, or leave it out.");
      }
      return given;
    }
    SolverOptions.Builder options = given.toBuilder().cluster(workers);
    Optional.ofNullable(secretFile).ifPresent(options::secretFile);
    return options.build();
  }
}
