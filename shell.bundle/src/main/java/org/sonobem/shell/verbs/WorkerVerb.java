package org.sonobem.shell.verbs;

import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Monitor;
import org.sonobem.api.simulation.ClusterWorker;
import org.sonobem.api.simulation.WorkerOptions;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "worker",
    description = {
      "Join a cluster, and work for \"solve --cluster\" until stopped.",
      "Off loopback it needs a shared secret. Read docs/reference/cluster.md first."
    })
final class WorkerVerb extends Verb {
  @Option(
      names = "--bind",
      paramLabel = "HOST:PORT",
      description = "Where to listen. Default: the first free port from 127.0.0.1:5701 on.")
  @Nullable String bind;

  @Option(
      names = "--join",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "Other workers. One that is running is enough.")
  List<String> join = new ArrayList<>();

  @Option(names = "--secret-file", paramLabel = "FILE", description = ClusterFlags.SECRET_FILE)
  @Nullable Path secretFile;

  @Mixin ThreadOption threads = new ThreadOption();

  @Override
  protected Status run(Services services, Console console) {
    WorkerOptions.Builder options = WorkerOptions.builder().join(join);
    Optional.ofNullable(bind).ifPresent(options::bind);
    Optional.ofNullable(secretFile).ifPresent(options::secretFile);
    Optional.ofNullable(threads.threads).ifPresent(options::threads);
    services.get(ClusterWorker.class).serve(options.build(), new Log(console));
    return Status.DONE;
  }

  /** A worker runs for days, so each line has its time, and lines may repeat. */
  private record Log(Console console) implements Monitor {
    private static final DateTimeFormatter CLOCK =
        DateTimeFormatter.ofPattern("HH:mm:ss ", Locale.ROOT);

    @Override
    public void notice(String message) {
      console.summary(stamped(message));
    }

    @Override
    public void warning(String message) {
      console.warning(stamped(message));
    }

    @Override
    public boolean isCancelled() {
      return console.isCancelled();
    }

    private static String stamped(String message) {
      return CLOCK.format(LocalTime.now(ZoneId.systemDefault())) + message;
    }
  }
}
