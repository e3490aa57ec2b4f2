package org.sonobem.shell.verbs;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.CaseReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that override a case file. */
final class CaseFlags {
  @Option(
      names = "--accuracy",
      paramLabel = "ERROR",
      description = "The relative error to aim for, from 1e-4 to 0.1.")
  @Nullable Double accuracy;

  @Mixin SolverFlags solver = new SolverFlags();

  /** The case in this file, with the options applied. */
  Case read(Path file, Services services, Monitor monitor) {
    Case problem = services.get(CaseReader.class).read(file, monitor);
    Case.Builder builder = problem.toBuilder().solver(solver.over(problem.solver()));
    Optional.ofNullable(accuracy).ifPresent(builder::accuracy);
    return builder.build();
  }
}
