package org.sonobem.engine.session;

import java.util.EnumMap;
import java.util.Map;

/** Gives each moment since its creation to the phase that was entered last. Thread-safe. */
final class Laps {
  private final Map<Phase, Long> nanoseconds = new EnumMap<>(Phase.class);
  private Phase current = Phase.PLANNING;
  private long since = System.nanoTime();

  /** Returns the phase that this ends. */
  synchronized Phase enter(Phase next) {
    long now = System.nanoTime();
    Phase ended = current;
    nanoseconds.merge(ended, now - since, Long::sum);
    since = now;
    current = next;
    return ended;
  }

  synchronized Map<String, Double> seconds() {
    enter(current);
    return Phase.named(phase -> nanoseconds.getOrDefault(phase, 0L) / 1e9);
  }
}
