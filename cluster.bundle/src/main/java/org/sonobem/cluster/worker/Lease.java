package org.sonobem.cluster.worker;

import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.simulation.Run;
import org.sonobem.cluster.wire.BadMessage;

/** All that a worker keeps for one client. It is the monitor of that client's assemblies. */
final class Lease implements Monitor {
  /** Requests may overtake each other, but by fewer than this. */
  private static final int REORDERING = 1024;

  /** A greeting may come by way of another member, before the client's own connection. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(10);

  final Job job;
  final Mailbox mailbox = new Mailbox();
  final Queue<Run> unfetched = new ConcurrentLinkedQueue<>();

  /** By the client's numbers for its operators. */
  final Map<Integer, HeldParts> heldParts = new ConcurrentHashMap<>();

  private final UUID client;
  private final int number;

  private final long opened = System.nanoTime();
  private final TreeSet<Long> recentRequests = new TreeSet<>();

  private boolean seen;
  private int requestsInHand;
  private volatile boolean ended;

  /** The fraction of the current assembly that is done. */
  volatile double progress;

  Lease(UUID client, int number, int threads) {
    this.client = client;
    this.number = number;
    job = new Job(threads, this);
  }

  /** Takes a request, unless the lease has ended. {@link #leave} must follow if it does. */
  synchronized boolean enter(long sequence) {
    boolean stale = recentRequests.size() == REORDERING && sequence < recentRequests.first();
    if (stale || !recentRequests.add(sequence)) {
      throw new BadMessage("is a copy of an earlier one");
    }
    if (recentRequests.size() > REORDERING) {
      recentRequests.remove(recentRequests.first());
    }
    if (!ended) {
      requestsInHand++;
    }
    return !ended;
  }

  synchronized void leave() {
    requestsInHand--;
  }

  /** Cancels the client's work if it is no longer among these. */
  synchronized void endUnlessAmong(Set<UUID> connected) {
    if (connected.contains(client)) {
      seen = true;
    } else if (seen || System.nanoTime() - opened > GRACE_NANOS) {
      ended = true;
    }
  }

  synchronized void end() {
    ended = true;
  }

  /** Whether it has ended, and nothing uses its operators any more. */
  synchronized boolean isOver() {
    return ended && requestsInHand == 0;
  }

  void free() {
    heldParts.values().forEach(HeldParts::close);
    heldParts.clear();
    unfetched.clear();
    job.close();
  }

  long bytes() {
    return heldParts.values().stream().mapToLong(HeldParts::bytes).sum();
  }

  @Override
  public void progress(String phase, double fraction, String detail) {
    progress = fraction;
  }

  @Override
  public boolean isCancelled() {
    return ended;
  }

  @Override
  public String toString() {
    return "client " + number;
  }
}
