package org.sonobem.cluster.worker;

import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;

/** The clients of a worker. Thread-safe. */
final class Leases {
  private static final int MOST = 256;

  private final Map<Long, Lease> leases = new ConcurrentHashMap<>();
  private final SecureRandom random = new SecureRandom();
  private final int threads;
  private final Monitor log;
  private int opened;

  Leases(int threads, Monitor log) {
    this.threads = threads;
    this.log = log;
  }

  /** The number is drawn at random, so that no recorded request fits a later lease. */
  synchronized long open(UUID client) {
    if (leases.size() >= MOST) {
      throw new LimitException("it has " + MOST + " clients already. Try again later");
    }
    long number = random.nextLong();
    Lease lease = new Lease(client, ++opened, threads);
    leases.put(number, lease);
    log.notice(lease + " has come");
    return number;
  }

  Optional<Lease> find(long number) {
    return Optional.ofNullable(leases.get(number));
  }

  boolean isEmpty() {
    return leases.isEmpty();
  }

  long bytes() {
    return leases.values().stream().mapToLong(Lease::bytes).sum();
  }

  /** Cancels the work of clients that have gone, and frees their memory once it has stopped. */
  synchronized void keepOnly(Set<UUID> connected) {
    leases.values().forEach(lease -> lease.endUnlessAmong(connected));
    freeThoseOver();
  }

  /** Returns whether all are freed. */
  synchronized boolean endAll() {
    leases.values().forEach(Lease::end);
    freeThoseOver();
    return leases.isEmpty();
  }

  synchronized void freeThoseOver() {
    for (Map.Entry<Long, Lease> entry : List.copyOf(leases.entrySet())) {
      Lease lease = entry.getValue();
      if (lease.isOver()) {
        long held = lease.bytes();
        leases.remove(entry.getKey());
        lease.free();
        String freed = held > 0 ? "freed " + Text.bytes(held) + "; " : "";
        log.notice(lease + " has gone; " + freed + "holding " + Text.bytes(bytes()));
      }
    }
  }
}
