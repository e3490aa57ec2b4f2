package org.sonobem.engine.operators;

/**
 * Collects garbage before the process grows far beyond what is alive. Left to itself, Java gives
 * new data fresh pages while dead operators and scratch hold old ones, until the heap is full.
 */
public final class Garbage {
  /** It may take this share of what is alive, and so many bytes more. */
  private static final double SHARE = 0.2;

  private static final long BYTES = 600_000_000;

  /** The heap in use after the last collection. There is one heap for all engines. */
  private static volatile long alive;

  private Garbage() {}

  /** Cheap to ask between the frequencies of a sweep. */
  public static void collectIfMuch() {
    if (used() > (1 + SHARE) * alive + BYTES) {
      collect();
    }
  }

  static void collect() {
    System.gc();
    alive = used();
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
