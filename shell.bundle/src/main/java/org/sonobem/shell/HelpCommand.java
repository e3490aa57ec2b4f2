package org.sonobem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.sonobem.api.InputException;
import org.sonobem.api.Spelling;
import org.sonobem.shell.console.Layout;

/** Lists the commands of the scope {@code bem}, whichever bundle they come from. */
record HelpCommand(BundleContext context) implements Function {
  private static final String CLOSING =
      """

      "sonobem VERB --help" shows a verb's options. "sonobem --version" shows the version.
      Exit status: 0 done, 1 internal or plugin error, 2 bad input, 3 results not
      trustworthy, 4 over a memory or size limit.""";

  private static final String CLOSING_IN_SHELL =
      """

      "help VERB" shows a verb's options. Tab completes, Ctrl-C cancels, "exit" leaves.
      Gogo's commands work too, such as cd, ls, grep, each, lb and scr:list.""";

  @Override
  public @Nullable Object execute(CommandSession session, List<Object> arguments) throws Exception {
    Map<String, String> verbs = verbs(context);
    String topic = arguments.isEmpty() ? "help" : String.valueOf(arguments.get(0));
    if (!topic.equals("help") && !topic.startsWith("-")) {
      String verb = topic.replaceFirst("^" + Gogo.SCOPE + ":", "");
      if (verbs.containsKey(verb) && session.get(Gogo.SCOPE + ":" + verb) instanceof Function f) {
        return f.execute(session, new ArrayList<>(List.of("--help")));
      }
      if (session.get("felix:help") instanceof Function general) {
        return general.execute(session, arguments);
      }
      throw unknown(topic, verbs.keySet());
    }
    List<List<String>> rows = new ArrayList<>();
    verbs.forEach((name, summary) -> rows.add(List.of("  " + name, summary)));
    String text =
        Process.Utils.current() != null
            ? Layout.table(rows) + "\n" + CLOSING_IN_SHELL
            : "Usage: sonobem VERB [OPTIONS]\n"
                + "Computes sound scattered by, and passing through, bodies of any material.\n\n"
                + Layout.table(rows)
                + "\n"
                + CLOSING;
    Gogo.console(session).print(text);
    return null;
  }

  /** Each verb with its summary, in the order of registration. */
  static Map<String, String> verbs(BundleContext context) throws InvalidSyntaxException {
    String filter = "(" + CommandProcessor.COMMAND_SCOPE + "=" + Gogo.SCOPE + ")";
    ServiceReference<?>[] found = context.getAllServiceReferences(null, filter);
    ServiceReference<?>[] commands = found == null ? new ServiceReference<?>[0] : found;
    Arrays.sort(commands, (first, second) -> second.compareTo(first));
    Map<String, String> verbs = new LinkedHashMap<>();
    for (ServiceReference<?> command : commands) {
      Object names = command.getProperty(CommandProcessor.COMMAND_FUNCTION);
      for (Object name : names instanceof Object[] several ? several : new Object[] {names}) {
        verbs.put(String.valueOf(name), Objects.toString(command.getProperty(Gogo.SUMMARY), ""));
      }
    }
    return verbs;
  }

  static InputException unknown(String word, Collection<String> verbs) {
    if (word.toLowerCase(Locale.ROOT).endsWith(".toml")) {
      return new InputException("a verb is missing. Try \"sonobem solve " + word + "\".");
    }
    return new InputException("unknown verb \"" + word + "\". " + Spelling.hint(word, verbs));
  }
}
