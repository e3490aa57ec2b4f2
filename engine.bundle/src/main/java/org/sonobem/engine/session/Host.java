package org.sonobem.engine.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.engine.registry.Registry;

/** The open sessions of one engine, and the memory that each has reserved. Thread-safe. */
public final class Host {
  private static final long POLL_MILLIS = 100;
  private static final long STOP_SECONDS = 60;

  private record Reservation(long bytes, Thread thread) {}

  private final Map<Session, Reservation> sessions = new HashMap<>();
  private volatile Limits limits = Limits.NONE;
  private volatile boolean stopped;

  /** Applies to the sessions opened from now on. */
  public void limit(Limits newLimits) {
    limits = newLimits;
  }

  public synchronized Session open(Registry registry, SolverOptions options, Monitor monitor) {
    if (stopped) {
      throw new CancellationException("the engine has been stopped");
    }
    Journal journal = new Journal(monitor, () -> stopped);
    Job job = new Job(limits.threadsFor(options), journal);
    Session session = new Session(this, registry, journal, job, limits);
    sessions.put(session, new Reservation(0, Thread.currentThread()));
    return session;
  }

  /** Cancels all work and waits for it, so that no thread outlives the engine. */
  public void stop() {
    List<Session> left;
    synchronized (this) {
      stopped = true;
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(STOP_SECONDS);
      while (sessions.keySet().stream().anyMatch(Session::isBusy)
          && System.nanoTime() - deadline < 0
          && !Thread.currentThread().isInterrupted()) {
        pause();
      }
      left = List.copyOf(sessions.keySet());
    }
    left.forEach(Session::close);
  }

  /**
   * Sets a session's reservation if the others leave room. Those of the calling thread are not
   * counted, for it could wait for them for ever.
   */
  synchronized boolean tryReserve(Session session, long bytes) {
    Map<Session, Reservation> rivals = new HashMap<>(sessions);
    rivals.remove(session);
    rivals.values().removeIf(it -> it.thread.equals(Thread.currentThread()));
    long others = rivals.values().stream().mapToLong(Reservation::bytes).sum();
    if (bytes > 0 && others > 0 && others + bytes > session.memoryLimit()) {
      return false;
    }
    sessions.replace(session, new Reservation(bytes, Thread.currentThread()));
    notifyAll();
    return true;
  }

  synchronized long reserved() {
    return sessions.values().stream().mapToLong(Reservation::bytes).sum();
  }

  /** Waits a moment, or until a reservation changes. */
  @SuppressWarnings("WaitNotInLoop") // Each caller loops.
  synchronized void pause() {
    try {
      wait(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized void release(Session session) {
    sessions.remove(session);
    notifyAll();
  }
}
