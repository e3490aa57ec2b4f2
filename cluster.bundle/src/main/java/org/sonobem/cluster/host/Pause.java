package org.sonobem.cluster.host;

import java.util.concurrent.CancellationException;

/** Waits that an interruption ends, as a cancellation. */
public final class Pause {
  private Pause() {}

  public static void millis(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  /** What to throw after an {@link InterruptedException}. It restores the thread's flag. */
  public static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("cancelled");
  }

  /** Runs a clean-up that an earlier interruption must not cut short. */
  public static void despiteInterruption(Runnable cleanUp) {
    boolean interrupted = Thread.interrupted();
    try {
      cleanUp.run();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
