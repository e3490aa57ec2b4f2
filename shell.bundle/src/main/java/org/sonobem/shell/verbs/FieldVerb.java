package org.sonobem.shell.verbs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Spelling;
import org.sonobem.api.Text;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Quantity;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.CaseReader;
import org.sonobem.api.simulation.PointReader;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "field",
    description = "Evaluate new points from a stored solution, without solving.")
final class FieldVerb extends Verb {
  @Parameters(paramLabel = "DIR", description = "A folder that solve wrote.")
  Path solved = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR2",
      required = true,
      description = "The folder for the results.")
  Path output = Path.of("");

  @Option(
      names = "--probes",
      paramLabel = "FILE",
      description = "A CSV file of points x,y,z in metres.")
  @Nullable Path probes;

  @Option(names = "--far-field", paramLabel = "FILE", description = "A CSV file of directions.")
  @Nullable Path farField;

  @Option(
      names = "--case",
      paramLabel = "FILE",
      description = "A case file, of which only [output] and the tables of analyses are read.")
  @Nullable Path caseFile;

  @Option(
      names = "--quantities",
      paramLabel = "NAME",
      split = ",",
      description = "Beside the pressure: velocity, intensity, heating.")
  List<String> quantities = new ArrayList<>();

  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description = "The Green's kernel: vector or scalar.")
  String kernel = SolverOptions.AUTO;

  @Mixin ThreadOption threads = new ThreadOption();

  @Override
  protected Status run(Services services, Console console) {
    if (probes == null && farField == null && caseFile == null) {
      throw new InputException(
          "there is nothing to evaluate. Give --probes FILE, --far-field FILE or --case FILE.");
    }
    if (isSameFile(solved, output)) {
      throw new InputException(
          "writing to "
              + output
              + " would replace the results of the solve. Name another with -o.");
    }
    Output.Builder points =
        caseFile == null
            ? Output.builder()
            : services.get(CaseReader.class).readOutput(caseFile, console).toBuilder();
    if (!quantities.isEmpty()) {
      points.quantities(quantities.stream().map(FieldVerb::quantity).toList());
    }
    if (probes != null) {
      points.probes(services.get(PointReader.class).read(probes, console));
    }
    if (farField != null) {
      points.farField(services.get(PointReader.class).read(farField, console));
    }
    SolverOptions options = threads.over(SolverOptions.builder().kernel(kernel).build());
    return new OutputFolder(output)
        .write(services, console, it -> it.field(solved, points.build(), options, console));
  }

  private static Quantity quantity(String name) {
    List<String> known = Stream.of(Quantity.values()).map(Text::word).toList();
    int index = known.indexOf(name.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "unknown quantity " + Text.quoted(name) + ". " + Spelling.hint(name, known));
    }
    return Quantity.valueOf(known.get(index).toUpperCase(Locale.ROOT));
  }
}
