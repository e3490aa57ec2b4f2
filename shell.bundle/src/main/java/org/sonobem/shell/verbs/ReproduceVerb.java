package org.sonobem.shell.verbs;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    description = "Run one of the paper's experiments, with its figures beside ours.")
final class ReproduceVerb extends Verb {
  @Parameters(
      paramLabel = "NAME",
      description =
          "operator-products, spectra, density, compressibility, cube, seven-spheres, statue,"
              + " or a plugin's experiment.")
  String name = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder for the results. Default: NAME-results.")
  @Nullable Path output;

  @Option(names = "--quick", description = "Use a size that takes seconds.")
  boolean quick;

  @Mixin SolverFlags flags = new SolverFlags();
  @Mixin ClusterFlags cluster = new ClusterFlags();

  @Override
  protected Status run(Services services, Console console) {
    SolverOptions options = cluster.over(flags.over(SolverOptions.DEFAULT));
    OutputFolder folder = OutputFolder.of(output, directory, name);
    return folder.write(
        services, console, it -> it.reproduce(name, quick, options, folder.path(), console));
  }
}
