package org.sonobem.cluster;

import java.time.Duration;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.Job;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Cluster;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.cluster.client.ClusterSession;
import org.sonobem.cluster.host.Catalog;
import org.sonobem.cluster.host.FrameworkCatalog;
import org.sonobem.cluster.wire.Secret;

/** Connects to workers as a Hazelcast client. Nothing starts until a case names some. */
@Component
public final class HazelcastCluster implements Cluster {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Catalog catalog;

  @Activate
  public HazelcastCluster(BundleContext context) {
    catalog = new FrameworkCatalog(context);
  }

  @Override
  public Session connect(Case problem, List<ServiceInfo> services, Job job) {
    Secret secret = Secret.find(problem.solver().secretFile(), System.getenv(), job.monitor());
    return new ClusterSession(problem.solver(), services, secret, catalog, PATIENCE, job);
  }
}
