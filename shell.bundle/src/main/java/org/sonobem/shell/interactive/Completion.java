package org.sonobem.shell.interactive;

import java.util.List;
import java.util.stream.Stream;
import org.jline.builtins.Completers;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.sonobem.shell.Gogo;
import org.sonobem.shell.verbs.Services;
import org.sonobem.shell.verbs.Verbs;

/** Completes commands, options, the names of services, and files. */
record Completion(LineInterpreter interpreter, Services services) implements Completer {

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    if (line.wordIndex() == 0 || unscoped(line.words().get(0)).equals("help")) {
      commands(line.word()).forEach(name -> candidates.add(new Candidate(name)));
    } else if (line.word().startsWith("-")) {
      Verbs.named(unscoped(line.words().get(0)))
          .map(Verbs::options)
          .orElse(List.of())
          .forEach(name -> candidates.add(new Candidate(name)));
    } else {
      String before = unscoped(line.words().get(line.wordIndex() - 1));
      String kind = before.equals("reproduce") ? "experiment" : before.replace("--", "");
      if (!before.matches("reproduce|--(formulation|backend|solver|kernel|compressor)")) {
        new Completers.FilesCompleter(interpreter.session().currentDir())
            .complete(reader, line, candidates);
      } else {
        interpreter.updatePlugins();
        services.known().stream()
            .filter(service -> service.kind().contains(kind))
            .forEach(service -> candidates.add(new Candidate(service.name())));
      }
    }
  }

  /** On an empty line, the verbs alone. */
  private Stream<String> commands(String begun) {
    Stream<String> names =
        interpreter.commands().stream()
            .filter(name -> !begun.isEmpty() || name.startsWith(Gogo.SCOPE + ":"))
            .map(name -> begun.contains(":") ? name : unscoped(name));
    return Stream.concat(names, Stream.of("exit")).distinct();
  }

  private static String unscoped(String command) {
    return command.substring(command.indexOf(':') + 1);
  }
}
