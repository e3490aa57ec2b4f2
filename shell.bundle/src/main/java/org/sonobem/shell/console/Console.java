package org.sonobem.shell.console;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Monitor;

/** One command's streams. Results go to standard output, and all else to standard error. */
public final class Console implements Monitor {
  private static final long TICK_NANOSECONDS = 200_000_000;

  private final PrintStream out;
  private final PrintStream err;
  private final Progress progress;
  private final BooleanSupplier cancelled;
  private final Set<String> said = new HashSet<>();
  private @Nullable Consumer<List<String>> relay;
  private String relayedPhase = "";
  private long nextRelay = System.nanoTime();
  private boolean quiet;
  private volatile long nextTick = System.nanoTime();

  public Console(PrintStream out, PrintStream err, boolean terminal, BooleanSupplier cancelled) {
    this.out = out;
    this.err = err;
    this.progress = new Progress(err, terminal, System::nanoTime);
    this.cancelled = cancelled;
  }

  /** One that hands each message, with its kind first, to a program. */
  public static Console relaying(Consumer<List<String>> relay, BooleanSupplier cancelled) {
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    Console console = new Console(nowhere, nowhere, false, cancelled);
    console.relay = relay;
    return console;
  }

  /** From now on, leaves out progress, notices and summaries. */
  public synchronized void beQuiet() {
    quiet = true;
  }

  /** What the command was run for. */
  public synchronized void print(String text) {
    relay("print", text);
    progress.erase();
    out.println(Layout.printable(text));
    out.flush();
  }

  /** A digest of results that are also in files. */
  public synchronized void summary(String text) {
    if (!quiet) {
      print(text);
    }
  }

  @Override
  public synchronized void progress(String phase, double fraction, String detail) {
    if (!quiet) {
      progress.advance(phase, fraction, detail);
      if (relay != null && (!phase.equals(relayedPhase) || System.nanoTime() - nextRelay >= 0)) {
        relayedPhase = phase;
        nextRelay = System.nanoTime() + TICK_NANOSECONDS;
        relay("progress", phase, String.valueOf(fraction), detail);
      }
    }
  }

  @Override
  public synchronized void notice(String message) {
    if (!quiet) {
      sayOnce("note: " + message);
    }
  }

  @Override
  public synchronized void warning(String message) {
    sayOnce("warning: " + message);
  }

  /** Tells the user why the command ends, and returns its status. */
  public synchronized Status fail(Failure failure) {
    sayOnce((failure.status() == Status.CANCELLED ? "" : "error: ") + failure.message());
    return failure.status();
  }

  /** As {@link #fail(Failure)}. What breaks after a cancellation is put down to it. */
  public synchronized Status fail(Throwable thrown) {
    if (System.getenv("SONOBEM_DEBUG") != null) {
      thrown.printStackTrace(err);
    }
    // An interrupted thread cannot write to Gogo's channels.
    boolean interrupted = Thread.interrupted();
    return fail(interrupted || cancelled.getAsBoolean() ? Failure.CANCELLED : Failure.of(thrown));
  }

  /** Work asks this many times a second, even where it cannot tell how far it has come. */
  @Override
  public boolean isCancelled() {
    long now = System.nanoTime();
    if (now - nextTick >= 0) {
      nextTick = now + TICK_NANOSECONDS;
      tick();
    }
    return cancelled.getAsBoolean();
  }

  /** From now on, says again what it has said before. */
  public synchronized void startOver() {
    said.clear();
  }

  /** Removes a bar that is still showing. */
  public synchronized void finish() {
    progress.erase();
  }

  private void relay(String... words) {
    if (relay != null) {
      relay.accept(List.of(words));
    }
  }

  private synchronized void tick() {
    progress.tick();
  }

  private void sayOnce(String line) {
    if (said.add(line)) {
      relay("say", line);
      progress.erase();
      err.println(Layout.printable(line));
      err.flush();
    }
  }
}
