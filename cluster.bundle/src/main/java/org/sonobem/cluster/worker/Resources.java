package org.sonobem.cluster.worker;

import org.sonobem.api.simulation.Simulation;
import org.sonobem.cluster.host.Catalog;

/**
 * What a worker works with.
 *
 * @param memory the bytes that all clients' shares may take together
 */
public record Resources(Simulation simulation, Catalog catalog, int threads, long memory) {
  /** The rest of the heap is for meshes, vectors, scratch space and the collector. */
  private static final double USABLE_HEAP = 0.9;

  /** What Hazelcast and the framework keep. */
  private static final long RESIDENT_BYTES = 24_000_000;

  /** The memory for shares in this process. */
  public static long usableHeap() {
    return Math.max(0, (long) (USABLE_HEAP * Runtime.getRuntime().maxMemory()) - RESIDENT_BYTES);
  }
}
