package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A command line that a test is about to run. */
final class Program {
  private final ProcessBuilder builder;

  private Program(Path directory, List<String> words) {
    builder = new ProcessBuilder(words).directory(directory.toFile());
    List.of("JAVA_OPTS", "SONOBEM_JAVA_OPTS", "SONOBEM_PLUGINS", "SONOBEM_DEBUG")
        .forEach(builder.environment()::remove);
    with("JAVA_HOME", System.getProperty("java.home"));
  }

  static Program of(Path directory, String... words) {
    return new Program(directory, List.of(words));
  }

  /** The unpacked distribution's script, with the compiler's options for tests. */
  static Program sonobem(Path directory, String... arguments) {
    List<String> words = new ArrayList<>(List.of(arguments));
    words.add(0, Workspace.HOME.resolve("bin/sonobem").toString());
    return new Program(directory, words);
  }

  /** A copy of the checkout's script, with a stand-in for Maven that runs a command and fails. */
  static Program checkout(Path directory, String command) throws IOException {
    Files.copy(Workspace.CHECKOUT.resolve("sonobem"), directory.resolve("sonobem"));
    String home = "dist/src/main/home";
    Workspace.copy(Workspace.CHECKOUT.resolve(home), directory.resolve(home));
    Path maven =
        Files.writeString(directory.resolve("mvn"), "#!/bin/sh\n" + command + "\nexit 1\n");
    assertTrue(maven.toFile().setExecutable(true));
    return of(directory, "sh", "sonobem").with("PATH", directory + ":" + System.getenv("PATH"));
  }

  Program with(String variable, String value) {
    builder.environment().put(variable, value);
    return this;
  }

  Running start() {
    return new Running(builder);
  }

  /** Runs to the end, with these lines as standard input. */
  Outcome run(String... input) {
    try (Running running = start()) {
      Stream.of(input).forEach(line -> running.type(line + "\n"));
      return running.finish();
    }
  }
}
