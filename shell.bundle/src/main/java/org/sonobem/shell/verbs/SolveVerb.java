package org.sonobem.shell.verbs;

import java.util.ArrayList;
import java.util.List;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = {
      "Solve a case, and write its fields and its report.",
      "Each finished run is stored: after an interruption, the same command resumes."
    })
final class SolveVerb extends CaseVerb {
  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      split = ",",
      order = 40,
      description = "Share the work among these workers.")
  List<String> cluster = new ArrayList<>();

  @Override
  protected Status run(Services services, Console console) {
    Case problem = flags.read(file, services);
    if (!cluster.isEmpty()) {
      SolverOptions options = problem.solver().toBuilder().cluster(cluster).build();
      problem = problem.toBuilder().solver(options).build();
    }
    ResultFolder folder = folder("");
    Result result = services.get(Simulation.class).solve(problem, folder.path(), console);
    return folder.report(result, console);
  }
}
