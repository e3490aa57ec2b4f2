package org.sonobem.cluster;

import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.simulation.ClusterWorker;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.api.simulation.WorkerOptions;
import org.sonobem.cluster.host.Catalog;
import org.sonobem.cluster.host.FrameworkCatalog;
import org.sonobem.cluster.wire.Secret;
import org.sonobem.cluster.worker.Resources;
import org.sonobem.cluster.worker.Worker;

/** Works as a Hazelcast member. Nothing starts until it is asked to serve. */
@Component
public final class HazelcastWorker implements ClusterWorker {
  private final Catalog catalog;
  private final Simulation simulation;
  private volatile boolean stopped;

  @Activate
  public HazelcastWorker(BundleContext context, @Reference Simulation simulation) {
    this.catalog = new FrameworkCatalog(context);
    this.simulation = simulation;
  }

  @Deactivate
  void stop() {
    stopped = true;
  }

  @Override
  public void serve(WorkerOptions options, Monitor monitor) {
    Secret secret = Secret.find(options.secretFile(), System.getenv(), monitor);
    int threads = options.threads().orElse(Runtime.getRuntime().availableProcessors());
    Resources resources = new Resources(simulation, catalog, threads, Resources.usableHeap());
    try (Worker worker = new Worker(options, secret, resources, monitor)) {
      worker.work(() -> stopped || monitor.isCancelled());
    }
  }
}
