package org.sonobem.shell.verbs;

import org.sonobem.api.field.SourceType;
import org.sonobem.api.simulation.CaseReader;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;

@Command(
    name = "schema",
    description = "Print a JSON Schema of case files, for an editor to complete them.")
final class SchemaVerb extends Verb {
  @Override
  protected Status run(Services services, Console console) {
    console.print(services.get(CaseReader.class).schema(services.all(SourceType.class)).strip());
    return Status.DONE;
  }
}
