package org.sonobem.shell.console;

import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;

/** Shows the phases of a job: a bar on a terminal, a few plain lines in a log. Not thread-safe. */
final class Progress {
  private static final int LINE_WIDTH = 79;
  private static final int BAR_WIDTH = 20;
  private static final double BAR_SECONDS = 0.1;
  private static final double LOG_SECONDS = 5;

  /** A phase that takes this long leaves a line behind. */
  private static final double LONG_SECONDS = 1;

  private final PrintStream stream;
  private final boolean terminal;
  private final LongSupplier nanoseconds;
  private final Set<String> announced = new HashSet<>();
  private String phase = "";
  private boolean running;
  private boolean barVisible;
  private double started;
  private double due;

  Progress(PrintStream stream, boolean terminal, LongSupplier nanoseconds) {
    this.stream = stream;
    this.terminal = terminal;
    this.nanoseconds = nanoseconds;
  }

  void advance(String name, double fraction, String detail) {
    double now = nanoseconds.getAsLong() / 1e9;
    // Threads report out of order, so only a report of zero starts a finished phase again.
    if (!name.equals(phase) || (!running && fraction == 0)) {
      begin(name, now);
    }
    if (!running) {
      return;
    }
    double elapsed = now - started;
    if (fraction >= 1) {
      end(detail, now);
    } else if (now >= due) {
      show(Math.max(0, fraction), detail, elapsed);
      due = now + (terminal ? BAR_SECONDS : Math.max(LOG_SECONDS, elapsed / 4));
    }
  }

  /** Makes room for a message. */
  void erase() {
    if (barVisible) {
      stream.print("\r" + " ".repeat(LINE_WIDTH) + "\r");
      stream.flush();
      barVisible = false;
    }
  }

  private void begin(String name, double now) {
    if (running) {
      end("", now);
    }
    phase = name;
    running = true;
    started = now;
    due = now + (terminal ? BAR_SECONDS : LOG_SECONDS);
    if (!terminal && announced.add(name)) {
      stream.println(Text.printable(name));
    }
  }

  private void end(String detail, double now) {
    running = false;
    erase();
    if (now - started >= LONG_SECONDS) {
      String time = Text.duration(now - started);
      stream.println(Text.printable(phase + ": " + time + (detail.isEmpty() ? "" : ", " + detail)));
    }
  }

  private void show(double fraction, String detail, double elapsed) {
    String state =
        (int) (100 * fraction) + "%, " + Text.duration(elapsed) + (detail.isEmpty() ? "" : ", ");
    if (terminal) {
      int filled = (int) (BAR_WIDTH * fraction);
      String bar = "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
      String line = Text.printable(bar + phase + " " + state + detail) + " ".repeat(LINE_WIDTH);
      stream.print("\r" + line.substring(0, LINE_WIDTH));
      stream.flush();
      barVisible = true;
    } else {
      stream.println(Text.printable(phase + ": " + state + detail));
    }
  }
}
