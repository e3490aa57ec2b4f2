package org.sonobem.api.simulation;

import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Monitor;

/** Makes this process a worker, which solves for the {@link Cluster} of other processes. */
@ProviderType
public interface ClusterWorker {
  /**
   * Listens, joins the other workers, and works until the monitor cancels or the thread is
   * interrupted. Then it frees everything and returns.
   *
   * @param monitor gets a notice of where the worker listens, and of each piece of work
   */
  void serve(WorkerOptions options, Monitor monitor);
}
