package org.sonobem.engine.session;

/** Measures wall-clock time from its creation. */
public final class Stopwatch {
  private final long start = System.nanoTime();

  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }
}
