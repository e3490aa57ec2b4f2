package org.sonobem.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Hears of a job's progress, and may cancel it. Methods are called from any of its threads. */
@ConsumerType
public interface Monitor {
  /** Hears nothing and never cancels. */
  Monitor SILENT = new Monitor() {};

  /**
   * A phase has advanced. Calls can be frequent.
   *
   * @param fraction of the phase that is done, from 0 to 1
   * @param detail such as the current residual; may be empty
   */
  default void progress(String phase, double fraction, String detail) {}

  /** A choice or a repair that was made for the user. */
  default void notice(String message) {}

  /** A reason to doubt the result, with what to change. */
  default void warning(String message) {}

  /** Once true, the job soon ends with a {@link java.util.concurrent.CancellationException}. */
  default boolean isCancelled() {
    return false;
  }
}
