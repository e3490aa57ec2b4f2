package org.sonobem.cluster.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.PluginException;
import org.sonobem.api.SonobemException;
import org.sonobem.api.Text;
import org.sonobem.cluster.host.Pause;
import org.sonobem.cluster.net.Endpoint;
import org.sonobem.cluster.net.Link;
import org.sonobem.cluster.net.Route;
import org.sonobem.cluster.wire.Envelope;
import org.sonobem.cluster.wire.Greeting;
import org.sonobem.cluster.wire.Secret;

/** The workers of one session: those that were named, and all that have joined them. */
final class WorkerPool implements AutoCloseable {
  private static final int MOST_NAMED = 8;

  private static final long RETRY_MILLIS = 300;

  /**
   * A newcomer is listed before the client has a connection to it, so it is tried again for so
   * long.
   */
  private static final long NEWCOMER_NANOS = TimeUnit.SECONDS.toNanos(20);

  private static final String SAME_SOFTWARE =
      "Start every worker from a copy of the client's distribution, with the same plugins";

  private final Secret secret;
  private final Function<Greeting, List<String>> shortcomings;
  private final List<Link> links = new ArrayList<>();
  private final Set<UUID> greeted = new HashSet<>();
  private final Map<UUID, Long> firstFailures = new HashMap<>();
  private final List<RemoteWorker> workers = new ArrayList<>();
  private final List<String> lost = new ArrayList<>();
  private long products;

  WorkerPool(Secret secret, Function<Greeting, List<String>> shortcomings) {
    this.secret = secret;
    this.shortcomings = shortcomings;
  }

  /**
   * Links to each address that no earlier one led to, and refuses to start with an unfit worker.
   *
   * @param patience for workers that are still starting
   */
  void connect(List<Endpoint> endpoints, Duration patience, Job job) {
    long deadline = System.nanoTime() + patience.toNanos();
    List<Endpoint> silent = new ArrayList<>(endpoints);
    silent.removeIf(endpoint -> reach(endpoint, job));
    while (!silent.isEmpty() && System.nanoTime() - deadline < 0) {
      Pause.millis(RETRY_MILLIS);
      silent.removeIf(endpoint -> reach(endpoint, job));
    }
    List<String> faults = admitNewcomers(job);
    if (!faults.isEmpty()) {
      throw new InputException(String.join("; ", faults) + ". " + SAME_SOFTWARE);
    }
    String absent = silent.stream().map(Endpoint::toString).collect(Collectors.joining(", "));
    if (workers.isEmpty()) {
      throw new InputException(
          "no worker answers at "
              + endpoints.stream().map(Endpoint::toString).collect(Collectors.joining(", "))
              + ". Start one with \"sonobem worker\", and give --cluster the address that it prints");
    }
    if (!silent.isEmpty()) {
      job.monitor().warning("No worker answers at " + absent + ". The others do the work.");
    }
    int threads = workers.stream().mapToInt(RemoteWorker::threads).sum();
    String size =
        Text.count(workers.size(), "worker", "workers")
            + " with "
            + Text.count(threads, "thread", "threads");
    job.monitor().notice("The cluster has " + size + " and " + Text.bytes(memory()) + ".");
  }

  /** Those that can be given work, in the order in which they came. */
  List<RemoteWorker> workers() {
    return List.copyOf(workers);
  }

  /** Numbers the attempts at products, of all operators. */
  long nextProduct() {
    return products++;
  }

  boolean has(@Nullable RemoteWorker worker) {
    return workers.contains(worker);
  }

  long memory() {
    return workers.stream().mapToLong(RemoteWorker::memory).sum();
  }

  /** Takes in the workers that have joined since, and fails if there is none at all. */
  void refresh(Job job) {
    List<RemoteWorker> before = workers();
    admitNewcomers(job)
        .forEach(fault -> job.monitor().warning("Left out: " + fault + ". " + SAME_SOFTWARE + "."));
    workers.stream()
        .filter(worker -> !before.contains(worker))
        .forEach(worker -> job.monitor().notice("Worker " + worker.address() + " has joined."));
    if (workers.isEmpty()) {
      throw new PluginException(
          "every worker was lost ("
              + String.join(", ", lost)
              + "). The finished runs are kept: start the workers again, and the same command resumes");
    }
  }

  void lose(RemoteWorker worker, WorkerLost why, Job job) {
    if (workers.remove(worker)) {
      lost.add(worker.address());
      String rest = workers.isEmpty() ? "" : " The others take over its work.";
      job.monitor().warning("Lost " + worker + ": " + why.getMessage() + "." + rest);
    }
  }

  /** The addresses of those that were lost. */
  List<String> lost() {
    return List.copyOf(lost);
  }

  /** The workers see the connections close, and free what they hold. */
  @Override
  public void close() {
    links.forEach(Link::close);
    links.clear();
    workers.clear();
  }

  private boolean reach(Endpoint endpoint, Job job) {
    job.checkCancelled();
    if (routes().stream().anyMatch(route -> route.endpoint().equals(endpoint))) {
      return true;
    }
    Optional<Link> link = Link.open(endpoint, secret);
    link.ifPresent(links::add);
    return link.isPresent();
  }

  private List<Route> routes() {
    return links.stream().flatMap(link -> link.routes().stream()).toList();
  }

  /** Returns what is wrong with each of those that it turns away. */
  private List<String> admitNewcomers(Job job) {
    List<Call> calls =
        routes().stream()
            .filter(route -> greeted.add(route.member()))
            .map(route -> new RemoteWorker(route, new Envelope(secret)).greet())
            .toList();
    List<String> faults = new ArrayList<>();
    for (Call call : calls) {
      RemoteWorker worker = call.worker();
      try {
        Greeting greeting = call.read(Greeting.class, job);
        List<String> unmet = shortcomings.apply(greeting);
        if (unmet.isEmpty()) {
          worker.accept(greeting);
          workers.add(worker);
        } else {
          faults.add(worker + " " + String.join(", and ", unmet));
        }
      } catch (WorkerLost e) {
        UUID member = worker.peerAddress().member();
        if (System.nanoTime() - firstFailures.computeIfAbsent(member, key -> System.nanoTime())
            < NEWCOMER_NANOS) {
          greeted.remove(member);
        } else {
          job.monitor().warning("Left out " + worker + ": " + e.getMessage() + ".");
        }
      } catch (SonobemException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
    }
    return faults;
  }

  /** A figure for each worker, within one sentence. */
  static <T extends Comparable<T>> String describe(
      Map<RemoteWorker, T> figures, Function<T, String> wording) {
    if (figures.size() > MOST_NAMED) {
      return "from %s to %s on each of %s workers"
          .formatted(
              wording.apply(Collections.min(figures.values())),
              wording.apply(Collections.max(figures.values())),
              figures.size());
    }
    return figures.entrySet().stream()
        .map(entry -> wording.apply(entry.getValue()) + " on " + entry.getKey().address())
        .collect(Collectors.joining(", "));
  }
}
