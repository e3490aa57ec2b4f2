package org.sonobem.api.simulation;

import java.util.List;
import java.util.function.BiConsumer;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Job;
import org.sonobem.api.model.Case;
import org.sonobem.api.operator.Backend;

/** Spreads work over other processes, for cases that name {@code SolverOptions#cluster()}. */
@ProviderType
public interface Cluster {
  /** A connection to workers. Closing it frees what they hold for it. */
  @ProviderType
  interface Session extends AutoCloseable {
    /**
     * Has a worker call {@link Simulation#solveTask} on each task, and waits for all.
     *
     * @param tasks longest first, each of one frequency and with its meshes in memory. The list
     *     meshes a task when asked for it, so take each when a worker is free
     * @param finished takes a task's place in the list and its runs, once for each task, on any
     *     thread. It needs only what a {@link SolutionStore} keeps of a run
     */
    void solve(List<Case> tasks, BiConsumer<Integer, List<Run>> finished, Job job);

    /**
     * Has workers call {@link Simulation#evaluateTask}, and waits for them. The caller does the
     * tasks that are left undone.
     *
     * @param finished takes a task's place in the list and its values, on the calling thread
     */
    default void evaluate(
        List<FieldTask> tasks, BiConsumer<Integer, List<FieldTask.Values>> finished, Job job) {}

    /**
     * Spreads each operator over the workers. It is used when the case names this backend, or has
     * one frequency and names none that cannot be shared. Its estimate counts the memory of this
     * process only.
     */
    Backend backend();

    /** How many tasks can be solved side by side. */
    default int workers() {
      return 1;
    }

    @Override
    void close();
  }

  /**
   * Joins the workers that the case names.
   *
   * @param services those that the case may use: a worker that lacks one, or has another version,
   *     is refused by name
   */
  Session connect(Case problem, List<ServiceInfo> services, Job job);
}
