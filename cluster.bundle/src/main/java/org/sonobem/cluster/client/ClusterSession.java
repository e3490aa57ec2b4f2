package org.sonobem.cluster.client;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.sonobem.api.Job;
import org.sonobem.api.PluginException;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.simulation.Cluster;
import org.sonobem.api.simulation.FieldTask;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.cluster.host.Build;
import org.sonobem.cluster.host.Catalog;
import org.sonobem.cluster.net.Endpoint;
import org.sonobem.cluster.wire.Secret;

/** One client's use of a cluster. */
public final class ClusterSession implements Cluster.Session {
  private final WorkerPool pool;
  private final SpreadBackend backend;
  private final Job job;

  /**
   * Checks the addresses and the secret, and only then connects and vets the workers.
   *
   * @param patience for workers that are still starting
   */
  public ClusterSession(
      SolverOptions options,
      List<ServiceInfo> services,
      Secret secret,
      Catalog catalog,
      Duration patience,
      Job job) {
    List<Endpoint> endpoints = Endpoint.parseAll("--cluster", options.cluster());
    Endpoint.requireSecret("--cluster", endpoints, secret, job.monitor());
    this.job = job;
    Map<String, Build> builds = catalog.builds(services);
    pool = new WorkerPool(secret, greeting -> greeting.shortcomings(services, builds));
    backend = new SpreadBackend(pool, () -> sharers(options.backend(), catalog));
    try {
      pool.connect(endpoints, patience, job);
    } catch (RuntimeException e) {
      pool.close();
      throw e;
    }
  }

  @Override
  public void solve(List<Case> tasks, BiConsumer<Integer, List<Run>> finished, Job job) {
    synchronized (pool) {
      new Dispatcher(pool, tasks, finished, job).run();
    }
  }

  @Override
  public void evaluate(
      List<FieldTask> tasks, BiConsumer<Integer, List<FieldTask.Values>> finished, Job job) {
    synchronized (pool) {
      new FieldDispatcher(pool, tasks, finished, job).run();
    }
  }

  @Override
  public int workers() {
    synchronized (pool) {
      return Math.max(1, pool.workers().size());
    }
  }

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public void close() {
    synchronized (pool) {
      pool.close();
      backend.tellTraffic(job);
    }
  }

  /** The backend that the case names, or else all automatic ones that can be shared. */
  private static List<Backend> sharers(String name, Catalog catalog) {
    List<Backend> able =
        catalog.services(Backend.class).stream().filter(Backend::supportsShares).toList();
    List<Backend> named = able.stream().filter(backend -> backend.name().equals(name)).toList();
    List<Backend> chosen =
        named.isEmpty() ? able.stream().filter(Backend::isAutomatic).toList() : named;
    if (chosen.isEmpty()) {
      throw new PluginException(
          "no backend can be spread over workers: start the bundle org.sonobem.hmatrix");
    }
    return chosen;
  }
}
