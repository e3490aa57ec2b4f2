package org.sonobem.shell.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final AtomicLong clock = new AtomicLong();

  @Test
  void anHourInALogIsAFewPlainLines() {
    List<String> lines = play(false, 3600, 100_000).lines().toList();
    assertEquals("assembling", lines.get(0));
    assertEquals("assembling: 60 min 0 s, rank 9", lines.get(lines.size() - 1));
    assertTrue(lines.size() > 10 && lines.size() < 40, lines::toString);
    assertFalse(bytes.toString(StandardCharsets.UTF_8).matches("(?s).*\r[^\n].*"));
  }

  @Test
  void aTerminalGetsABarThatLeavesOneLine() {
    String shown = play(true, 10, 10);
    assertTrue(shown.contains("\r[##########----------] assembling 50%, 5.0 s, rank 9"), shown);
    assertEquals(
        "assembling: 10.0 s, rank 9",
        shown.substring(shown.stripTrailing().lastIndexOf('\r') + 1).strip());
    assertEquals(1, shown.chars().filter(c -> c == '\n').count());
  }

  @Test
  void quickPhasesOfASweepAreNamedOnce() {
    Progress progress = progress(false);
    for (int run = 0; run < 100; run++) {
      for (String phase : List.of("assembling", "solving")) {
        DoubleStream.of(0, 1, 0.9).forEach(fraction -> progress.advance(phase, fraction, ""));
      }
    }
    assertEquals(
        List.of("assembling", "solving"), bytes.toString(StandardCharsets.UTF_8).lines().toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSweepShowsThroughThePhasesOfItsRuns(boolean terminal) {
    Progress progress = progress(terminal);
    for (int run = 1; run <= 1000; run++) {
      DoubleStream.of(0, 1).forEach(fraction -> progress.advance("solving", fraction, ""));
      clock.addAndGet(TimeUnit.MILLISECONDS.toNanos(500));
      progress.advance("sweep", run / 1000.0, run + " of 1000 runs");
    }
    List<String> lines = bytes.toString(StandardCharsets.UTF_8).lines().toList();
    assertTrue(lines.contains("sweep: 1%, 5.0 s, 11 of 1000 runs"), lines::toString);
    assertTrue(lines.size() > 10 && lines.size() < 30, lines::toString);
  }

  private String play(boolean terminal, long seconds, int steps) {
    Progress progress = progress(terminal);
    for (int step = 0; step <= steps; step++) {
      clock.set(TimeUnit.SECONDS.toNanos(seconds) / steps * step);
      progress.advance("assembling", step / (double) steps, "rank 9");
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  private Progress progress(boolean terminal) {
    return new Progress(new PrintStream(bytes, true, StandardCharsets.UTF_8), terminal, clock::get);
  }
}
