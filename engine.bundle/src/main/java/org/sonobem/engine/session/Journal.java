package org.sonobem.engine.session;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Monitor;

/** Passes each message on to the caller's monitor once, and keeps it for the result. */
public final class Journal implements Monitor {
  private final Monitor monitor;
  private final BooleanSupplier stopped;
  private final Set<String> repairs = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Set<String> notices = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Laps laps = new Laps();
  private volatile @Nullable String aside;
  private volatile boolean muted;

  Journal(Monitor monitor, BooleanSupplier stopped) {
    this.monitor = monitor;
    this.stopped = stopped;
  }

  @Override
  public void progress(String phase, double fraction, String detail) {
    monitor.progress(aside == null ? phase : aside + ": " + phase, fraction, detail);
  }

  /** The time from now on is this phase's, unless the work is set aside. */
  public void enter(Phase phase) {
    if (aside == null) {
      laps.enter(phase);
    }
  }

  /** The seconds of each phase so far. */
  public Map<String, Double> phases() {
    return laps.seconds();
  }

  /**
   * Does work whose notices are of no concern to users.
   *
   * @param heading the name of the {@link Phase} under which all its progress and time go
   */
  public void aside(String heading, Runnable work) {
    Phase interrupted = laps.enter(Phase.valueOf(heading.toUpperCase(Locale.ROOT)));
    aside = heading;
    try {
      work.run();
    } finally {
      aside = null;
      laps.enter(interrupted);
    }
  }

  /** Does work whose warnings are of no concern either. */
  public void muted(Runnable work) {
    muted = true;
    try {
      work.run();
    } finally {
      muted = false;
    }
  }

  /** A notice that is told even in work that is set aside. */
  void announce(String message) {
    if (notices.add(message)) {
      monitor.notice(message);
    }
  }

  public void repair(String message) {
    if (repairs.add(message)) {
      monitor.notice(message);
    }
  }

  @Override
  public void notice(String message) {
    if (aside == null) {
      announce(message);
    }
  }

  @Override
  public void warning(String message) {
    if (!muted && warnings.add(message)) {
      monitor.warning(message);
    }
  }

  @Override
  public boolean isCancelled() {
    return stopped.getAsBoolean() || monitor.isCancelled();
  }

  public List<String> repairs() {
    return List.copyOf(repairs);
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
