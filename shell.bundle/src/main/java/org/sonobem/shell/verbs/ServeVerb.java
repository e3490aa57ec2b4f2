package org.sonobem.shell.verbs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.Process;
import org.sonobem.api.InputException;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Failure;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;

/**
 * Runs commands for another program, which so keeps one warm JVM. Both ways, a line is words with
 * spaces between them, each encoded as in a URL. docs/reference/python.md has the messages.
 */
@Command(
    name = "serve",
    description =
        "Run the commands that a program writes to standard input, as the Python package does.")
final class ServeVerb extends Verb {
  /** What is left of a command gets so long to end, once nobody waits for it. */
  private static final long GRACE_MILLISECONDS = 2000;

  private static final long WATCH_MILLISECONDS = 250;

  private record Request(List<String> words, AtomicBoolean cancelled) {}

  private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
  private volatile AtomicBoolean latest = new AtomicBoolean();
  private volatile boolean abandoned;

  @Override
  public boolean holdsPlugins() {
    return false;
  }

  @Override
  protected Status run(Services services, Console console) {
    if (Process.Utils.current() != null) {
      throw new InputException("serve takes over standard input, so it cannot run in the shell.");
    }
    daemon(this::listen);
    daemon(this::watch);
    Consumer<List<String>> answer =
        words ->
            console.print(
                words.stream()
                    .map(it -> URLEncoder.encode(it, StandardCharsets.UTF_8))
                    .collect(Collectors.joining(" ")));
    answer.accept(List.of("ready", services.version()));
    try {
      for (Request request = requests.take(); !request.words.isEmpty(); request = requests.take()) {
        answer.accept(List.of("done", String.valueOf(perform(request, services, answer).code())));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Status.CANCELLED;
    }
    return Status.DONE;
  }

  private static Status perform(Request request, Services services, Consumer<List<String>> answer) {
    Console console = Console.relaying(answer, request.cancelled::get);
    List<String> words = request.words;
    boolean runs = words.size() > 2 && words.get(0).equals("run");
    Verb verb = runs ? Verbs.named(words.get(2)).filter(Verb::holdsPlugins).orElse(null) : null;
    if (verb == null) {
      return console.fail(
          new Failure(
              Status.BAD_INPUT, "a request is \"run DIRECTORY VERB WORDS\" or \"cancel\"."));
    }
    return Verbs.run(
        verb, words.subList(3, words.size()), Path.of(words.get(1)), services, console);
  }

  private void listen() {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.strip().equals("cancel")) {
          latest.set(true);
        } else {
          latest = new AtomicBoolean();
          requests.add(
              new Request(Stream.of(line.split(" ", -1)).map(ServeVerb::decoded).toList(), latest));
        }
      }
    } catch (IOException closed) {
      // As good as its end.
    } finally {
      abandoned = true;
    }
  }

  /** A child that the caller has forked may hold the pipe open, so the caller is watched too. */
  private void watch() {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    try {
      while (!abandoned && ProcessHandle.current().parent().equals(parent)) {
        Thread.sleep(WATCH_MILLISECONDS);
      }
      latest.set(true);
      requests.clear();
      requests.add(new Request(List.of(), latest));
      Thread.sleep(GRACE_MILLISECONDS);
      Runtime.getRuntime().halt(Status.CANCELLED.code());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static String decoded(String word) {
    try {
      return URLDecoder.decode(word, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException unencoded) {
      return word;
    }
  }

  private static void daemon(Runnable work) {
    Thread thread = new Thread(work, "sonobem-serve");
    thread.setDaemon(true);
    thread.start();
  }
}
