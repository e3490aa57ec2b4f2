package org.sonobem.shell.verbs;

import java.util.ArrayList;
import java.util.List;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Layout;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;

@Command(
    name = "plugins",
    description = "List the services by kind, with their bundles, and any plugin that failed.")
final class PluginsVerb extends Verb {
  @Override
  protected Status run(Services services, Console console) {
    List<List<String>> rows = new ArrayList<>();
    String kind = "";
    for (ServiceInfo service : services.get(Simulation.class).services()) {
      if (!service.kind().equals(kind)) {
        kind = service.kind();
        rows.add(List.of(kind));
      }
      String remark =
          service.problem().map(why -> "UNUSABLE: " + why).orElse(service.description());
      rows.add(List.of("  " + service.name(), service.bundle(), service.version(), remark));
    }
    console.print(Layout.table(rows));
    List<String> problems = services.pluginProblems();
    if (!problems.isEmpty()) {
      console.print("failed");
      problems.forEach(problem -> console.print("  " + problem));
    }
    return Status.DONE;
  }
}
