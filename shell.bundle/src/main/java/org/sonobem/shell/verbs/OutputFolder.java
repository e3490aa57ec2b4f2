package org.sonobem.shell.verbs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Failure;
import org.sonobem.shell.console.Status;

/** Where a verb's results go. */
record OutputFolder(Path path) {
  /** Refuses a folder that cannot be written now, and not after the work. */
  OutputFolder {
    Path existing = path.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      String cause = Files.isDirectory(existing) ? " is read-only" : " is not a folder";
      throw new InputException(
          "cannot write results to " + path + ": " + existing + cause + ". Name another with -o.");
    }
  }

  /** The folder that the user named, or else NAME-results in the working directory. */
  static OutputFolder of(@Nullable Path named, Path workingDirectory, String name) {
    return new OutputFolder(named != null ? named : workingDirectory.resolve(name + "-results"));
  }

  /** Has the engine compute a result, and then writes and reports it. */
  Status write(Services services, Console console, Function<Simulation, Result> work) {
    Simulation simulation = services.get(Simulation.class);
    Result result = work.apply(simulation);
    simulation.write(result, path, console);
    return report(result, console);
  }

  Status report(Result result, Console console) {
    ResultSummary.of(result).forEach(console::summary);
    Path page = path.resolve("report.html");
    console.summary(
        "Results are in "
            + path
            + " after "
            + Text.duration(result.seconds())
            + (Files.exists(page) ? ". Open " + page : "."));
    if (result.verdict() != Verdict.FAILED) {
      return Status.DONE;
    }
    return console.fail(
        new Failure(
            Status.UNTRUSTWORTHY,
            "the results in " + path + " cannot be trusted. The warnings say what to change."));
  }
}
