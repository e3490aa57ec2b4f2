package org.sonobem.shell.verbs;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.model.SolverOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that override a case's solver table. */
final class SolverFlags {
  @Option(
      names = "--formulation",
      paramLabel = "NAME",
      description = "A formulation, or auto. \"sonobem plugins\" lists the names.")
  @Nullable String formulation;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "How operators are stored: dense, hmatrix, multipole or auto.")
  @Nullable String backend;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "The linear solver, such as gmres.")
  @Nullable String solver;

  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description = "The Green's kernel: vector or scalar.")
  @Nullable String kernel;

  @Option(
      names = "--compressor",
      paramLabel = "NAME",
      description = "The low-rank compressor of the hmatrix and multipole backends.")
  @Nullable String compressor;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Stop each solve after this many iterations.")
  @Nullable Integer maxIterations;

  @Mixin ThreadOption threads = new ThreadOption();

  SolverOptions over(SolverOptions options) {
    SolverOptions.Builder builder = threads.over(options).toBuilder();
    Optional.ofNullable(formulation).ifPresent(builder::formulation);
    Optional.ofNullable(backend).ifPresent(builder::backend);
    Optional.ofNullable(solver).ifPresent(builder::method);
    Optional.ofNullable(kernel).ifPresent(builder::kernel);
    Optional.ofNullable(compressor).ifPresent(builder::compressor);
    Optional.ofNullable(maxIterations).ifPresent(builder::maxIterations);
    return builder.build();
  }
}
