package org.sonobem.shell.verbs;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A verb that reads a case file and writes a folder. */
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
}
