package org.sonobem.shell.verbs;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.sonobem.api.Spelling;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Failure;
import org.sonobem.shell.console.Status;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Lists the verbs, and takes one from its words to its status. */
public final class Verbs {
  private Verbs() {}

  /** The verbs that need only the services, in the order of the help. */
  public static List<Supplier<Verb>> standard() {
    return List.of(
        CaseVerb.Solve::new,
        CheckVerb::new,
        FieldVerb::new,
        MeshVerb::new,
        CaseVerb.Compare::new,
        CaseVerb.Spectrum::new,
        ReproduceVerb::new,
        WorkerVerb::new,
        PluginsVerb::new,
        SchemaVerb::new,
        ServeVerb::new);
  }

  /** A fresh one of the standard verbs. */
  public static Optional<Verb> named(String name) {
    return standard().stream()
        .map(Supplier::get)
        .filter(it -> about(it).name().equals(name))
        .findAny();
  }

  public static Command about(Verb verb) {
    return Objects.requireNonNull(verb.getClass().getAnnotation(Command.class));
  }

  /** The long names of a verb's options. */
  public static List<String> options(Verb verb) {
    return new CommandLine(verb)
        .getCommandSpec().options().stream().map(option -> option.longestName()).toList();
  }

  /**
   * Runs a fresh verb.
   *
   * @param directory what relative paths start from
   */
  public static Status run(
      Verb verb, List<String> words, Path directory, Services services, Console console) {
    try {
      // Paths stay as typed where they can, so that messages repeat what the user wrote.
      verb.directory = directory.equals(Path.of("").toAbsolutePath()) ? Path.of("") : directory;
      CommandLine parser = parser(verb);
      parser.parseArgs(words.toArray(String[]::new));
      if (verb.help || verb.version) {
        console.print(verb.help ? parser.getUsageMessage(Ansi.OFF).strip() : services.version());
        return Status.DONE;
      }
      if (verb.quiet) {
        console.beQuiet();
      }
      Runnable release = services.loadPlugins(verb, console);
      Runnable forget = verb.isLasting() ? services.keepOperators() : () -> {};
      try {
        return verb.run(services, console);
      } finally {
        forget.run();
        release.run();
      }
    } catch (ParameterException e) {
      return console.fail(new Failure(Status.BAD_INPUT, explain(e, about(verb).name())));
    } catch (RuntimeException | Error e) {
      return console.fail(e);
    } finally {
      console.finish();
    }
  }

  private static CommandLine parser(Verb verb) {
    CommandLine parser =
        new CommandLine(verb)
            .setCommandName("sonobem " + about(verb).name())
            .setExpandAtFiles(false)
            .setUsageHelpLongOptionsMaxWidth(24)
            .registerConverter(Path.class, word -> path(word, verb.directory));
    parser.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    return parser;
  }

  private static Path path(String word, Path directory) {
    if (word.isBlank()) {
      throw new CommandLine.TypeConversionException("the path is empty");
    }
    if (word.startsWith("~/") || word.startsWith("~" + File.separator)) {
      return Path.of(System.getProperty("user.home"), word.substring(2));
    }
    return directory.resolve(word);
  }

  private static String explain(ParameterException e, String verb) {
    String hint = "";
    if (e instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      String typed = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
      hint =
          Spelling.nearest(typed, e.getCommandLine().getCommandSpec().optionsMap().keySet())
              .map(near -> " Did you mean " + near + "?")
              .orElse("");
    }
    return e.getMessage() + "." + hint + " See \"sonobem " + verb + " --help\".";
  }
}
