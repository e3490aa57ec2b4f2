package org.sonobem.shell.verbs;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.CaseReader;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The verbs that read a case file and write a folder. */
abstract class CaseVerb extends Verb {
  @Parameters(paramLabel = "CASE", description = "The case file (TOML).")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder for the results. Default: named after the case, and made here.")
  @Nullable Path output;

  @Mixin CaseFlags flags = new CaseFlags();

  /** The folder that was asked for, or else the case's name with this suffix and "-results". */
  OutputFolder folder(String suffix) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return OutputFolder.of(output, directory, stem + suffix);
  }

  @Command(
      name = "solve",
      description = {
        "Solve a case, and write its fields and its report.",
        "Each finished run is stored: after an interruption, the same command resumes."
      })
  static final class Solve extends CaseVerb {
    @Mixin ClusterFlags cluster = new ClusterFlags();

    @Option(
        names = "--watch",
        description = "Solve again whenever the case or one of its files is saved, until Ctrl-C.")
    boolean watch;

    @Override
    public boolean isLasting() {
      return watch;
    }

    @Override
    protected Status run(Services services, Console console) {
      return watch && Files.exists(file)
          ? Watch.repeat(
              file, services.get(CaseReader.class), console, () -> solve(services, console))
          : solve(services, console);
    }

    private Status solve(Services services, Console console) {
      Case problem = cluster.over(flags.read(file, services, console));
      OutputFolder folder = folder("");
      Result result = services.get(Simulation.class).solve(problem, folder.path(), console);
      return folder.report(result, console);
    }
  }

  @Command(
      name = "compare",
      description = {
        "Solve a case with each formulation, side by side.",
        "Takes the first frequency and source. --formulation A,B names the ones to compare."
      })
  static final class Compare extends CaseVerb {
    @Override
    protected Status run(Services services, Console console) {
      Case problem = flags.read(file, services, console);
      return folder("-compare").write(services, console, it -> it.compare(problem, console));
    }
  }

  @Command(
      name = "spectrum",
      description = {
        "Find the eigenvalues and the condition number of each formulation.",
        "Takes the first frequency. --formulation A,B names the ones to analyse."
      })
  static final class Spectrum extends CaseVerb {
    @Override
    protected Status run(Services services, Console console) {
      Case problem = flags.read(file, services, console);
      return folder("-spectrum").write(services, console, it -> it.spectrum(problem, console));
    }
  }
}
