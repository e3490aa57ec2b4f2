package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test started. Closing it ends it, with its children. */
final class Running implements AutoCloseable {
  /** Only there to end a test that hangs. */
  private static final long PATIENCE_SECONDS = 420;

  private final Path out;
  private final Path err;
  private final Process process;
  private int outputSeen;

  Running(ProcessBuilder builder) {
    try {
      out = Files.createTempFile(Workspace.FOLDER, "out", ".txt");
      err = Files.createTempFile(Workspace.FOLDER, "err", ".txt");
      process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Process process() {
    return process;
  }

  void type(String keys) {
    try {
      process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(this.toString(), e);
    }
  }

  /**
   * Waits for this text on standard output, and returns what came before it since the last call.
   */
  String awaitOutput(String text) {
    await("\"" + text + "\"", () -> read(out).indexOf(text, outputSeen) >= 0);
    String all = read(out);
    String before = all.substring(outputSeen, all.indexOf(text, outputSeen));
    outputSeen += before.length() + text.length();
    return before;
  }

  /** Later waits pass over the output so far. */
  void skipOutput() {
    outputSeen = read(out).length();
  }

  void await(String what, Callable<Boolean> condition) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    try {
      while (true) {
        boolean hopeless = !process.isAlive() || System.nanoTime() > end;
        if (condition.call()) {
          return;
        }
        assertFalse(hopeless, () -> "waited in vain for " + what + this);
        Thread.sleep(20);
      }
    } catch (Exception e) {
      throw new AssertionError("while waiting for " + what + this, e);
    }
  }

  /** Ends the input, and waits for the process. */
  Outcome finish() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    await("the end", () -> !process.isAlive());
    return new Outcome(process.exitValue(), read(out), errors());
  }

  /** Standard error so far, without what a JVM says of the variables that it found. */
  String errors() {
    return read(err).replaceAll("(?m)^(NOTE: )?Picked up \\w+: .*\\R", "");
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  @Override
  public String toString() {
    return "\n--- output\n" + read(out) + "\n--- errors\n" + read(err);
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
