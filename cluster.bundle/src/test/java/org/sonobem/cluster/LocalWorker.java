package org.sonobem.cluster;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.Cluster;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.api.simulation.WorkerOptions;
import org.sonobem.cluster.client.ClusterSession;
import org.sonobem.cluster.wire.Secret;
import org.sonobem.cluster.worker.Resources;
import org.sonobem.cluster.worker.Worker;

/** A worker in the test's own process, on a free port of loopback. */
final class LocalWorker implements AutoCloseable {
  static final long AMPLE = 1L << 30;

  final Transcript log = new Transcript();
  private final Worker worker;
  private final String address;
  private final Thread watch;
  private final AtomicBoolean closed = new AtomicBoolean();

  LocalWorker() {
    this(Samples.SERVICES, AMPLE, Secret.NONE);
  }

  LocalWorker(Samples.Services services, long memory, Secret secret, LocalWorker... join) {
    WorkerOptions options =
        WorkerOptions.builder().bind("127.0.0.1:0").join(addresses(join)).build();
    worker =
        new Worker(options, secret, new Resources(services.engine(), services, 1, memory), log);
    address = worker.endpoint().toString();
    watch = new Thread(() -> worker.work(closed::get));
    watch.start();
  }

  /** An engine whose cluster service has this secret. */
  static Simulation client(Secret secret) {
    Cluster cluster =
        (problem, services, job) ->
            new ClusterSession(
                problem.solver(), services, secret, Samples.SERVICES, Duration.ZERO, job);
    return Samples.SERVICES.with(cluster).engine();
  }

  static SolverOptions.Builder on(LocalWorker... workers) {
    return SolverOptions.builder().cluster(addresses(workers));
  }

  private static List<String> addresses(LocalWorker... workers) {
    return Stream.of(workers).map(LocalWorker::address).toList();
  }

  String address() {
    return address;
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      try {
        watch.join();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
      worker.close();
    }
  }
}
