package org.sonobem.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Status;
import org.sonobem.shell.interactive.ShellVerb;
import org.sonobem.shell.plugins.PluginFolders;
import org.sonobem.shell.verbs.Verb;
import org.sonobem.shell.verbs.Verbs;
import picocli.CommandLine.Command;

/** Registers each verb as the Gogo command {@code bem:VERB}. */
@Component(service = {})
public final class VerbCommands {
  private final FrameworkServices services;
  private final List<ServiceRegistration<Function>> registrations = new ArrayList<>();

  @Activate
  public VerbCommands(
      BundleContext context,
      @Reference CommandProcessor processor,
      @Reference PluginFolders plugins) {
    services = new FrameworkServices(context, plugins);
    List<Supplier<Verb>> verbs = new ArrayList<>(Verbs.standard());
    verbs.add(() -> new ShellVerb(context, processor));
    for (Supplier<Verb> verb : verbs) {
      Command about = Verbs.about(verb.get());
      Function command = (session, words) -> run(verb.get(), session, words);
      register(context, about.name(), about.description()[0], command);
    }
    register(context, "help", "List the verbs, or explain one.", new HelpCommand(context));
  }

  @Deactivate
  void unregister() {
    registrations.forEach(ServiceRegistration::unregister);
  }

  private void register(BundleContext context, String name, String summary, Function command) {
    registrations.add(
        context.registerService(Function.class, command, Gogo.commands(Gogo.SCOPE, summary, name)));
  }

  /** Returns nothing, which Gogo would print. The status goes where scripts look for it. */
  private @Nullable Object run(Verb verb, CommandSession session, List<Object> arguments) {
    List<String> words = arguments.stream().map(String::valueOf).toList();
    Console console = Gogo.console(session);
    Path directory = session.currentDir();
    Status status =
        CommandState.of(session).run(() -> Verbs.run(verb, words, directory, services, console));
    session.put("status", status.code());
    Process process = Process.Utils.current();
    if (process != null) {
      process.error(status.code());
    }
    return null;
  }
}
