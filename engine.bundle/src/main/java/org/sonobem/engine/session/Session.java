package org.sonobem.engine.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshFiles;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Registry;

/** The threads, the messages and the memory of one simulation or one workbench. */
public final class Session implements Meshing.Host, AutoCloseable {
  private final Host host;
  private final Registry registry;
  private final Journal journal;
  private final Job job;
  private final long memoryLimit;
  private final long programBytes;
  private final AtomicInteger calls = new AtomicInteger();
  private final AtomicBoolean closed = new AtomicBoolean();
  private @Nullable Scene lastNested;

  Session(Host host, Registry registry, Journal journal, Job job, Limits limits) {
    this.host = host;
    this.registry = registry;
    this.journal = journal;
    this.job = job;
    this.memoryLimit = limits.memory();
    this.programBytes = limits.programBytes();
  }

  public Registry registry() {
    return registry;
  }

  public Meshing meshing() {
    return registry.meshings.best().service();
  }

  @Override
  public MeshContent read(Path file, List<String> groups) {
    return meshFiles().call(files -> files.read(file, groups, job));
  }

  @Override
  public LabelMap readScan(Path file) {
    return meshFiles().call(files -> files.readScan(file, job));
  }

  private Plugin<MeshFiles> meshFiles() {
    if (registry.meshFiles.usable().isEmpty()) {
      throw new InputException(
          "a body's mesh needs the bundle org.sonobem.meshformats. Install and start it, or give"
              + " the body a shape");
    }
    return registry.meshFiles.best();
  }

  @Override
  public void repaired(String message) {
    journal.repair(message);
  }

  @Override
  public Geometry geometry() {
    return registry.geometries.best().service();
  }

  /**
   * The scene of some bodies. The frequencies of a band follow one another, and share its regions.
   */
  public synchronized Scene nested(
      double frequency, Medium exterior, Mirrors mirrors, List<MeshedBody> bodies) {
    Scene last = lastNested;
    boolean same =
        last != null
            && last.mirrors().equals(mirrors)
            && last.bodies().stream()
                .map(MeshedBody::mesh)
                .toList()
                .equals(bodies.stream().map(MeshedBody::mesh).toList());
    lastNested =
        last != null && same
            ? new Scene(frequency, exterior, mirrors, bodies, last.regions())
            : Scene.nested(frequency, exterior, mirrors, bodies, geometry(), job);
    return lastNested;
  }

  public Journal journal() {
    return journal;
  }

  @Override
  public Job job() {
    return job;
  }

  /** The memory that this session may take if no other needs any. */
  @Override
  public long memoryLimit() {
    return memoryLimit;
  }

  /** The part of {@link #memoryLimit} that the program itself takes. */
  public long programBytes() {
    return programBytes;
  }

  /** The memory that no session has reserved. */
  public long spareMemory() {
    return Math.max(0, memoryLimit - host.reserved());
  }

  /** Does work that the engine waits for when it stops. */
  public <R> R perform(Supplier<R> work) {
    calls.incrementAndGet();
    try {
      job.checkCancelled();
      if (closed.get()) {
        throw new IllegalStateException("the workbench is closed");
      }
      return work.get();
    } catch (OutOfMemoryError e) {
      throw new LimitException(
          "ran out of memory: Java has "
              + Text.bytes(Runtime.getRuntime().maxMemory())
              + ". Give it more (-Xmx), or use fewer vertices, runs or output points");
    } finally {
      calls.decrementAndGet();
    }
  }

  /**
   * Reserves memory in place of what this session had, and waits if other simulations hold it.
   *
   * @param freeAll is called before any wait, so that two sessions never wait for each other
   */
  public void reserve(long bytes, Runnable freeAll) {
    if (host.tryReserve(this, bytes)) {
      return;
    }
    freeAll.run();
    host.tryReserve(this, 0);
    journal.announce("Waiting for other simulations to free memory.");
    while (!host.tryReserve(this, bytes)) {
      job.checkCancelled();
      host.pause();
    }
  }

  /** Adds this session's messages and time to a result. */
  public Result finish(Result result) {
    result.notices().forEach(journal::notice);
    result.warnings().forEach(journal::warning);
    return timed(result).toBuilder()
        .repairs(journal.repairs())
        .notices(journal.notices())
        .warnings(journal.warnings())
        .build();
  }

  /** The result with this session's time so far. */
  public Result timed(Result result) {
    Map<String, Double> phases = journal.phases();
    double seconds = phases.values().stream().mapToDouble(it -> it).sum();
    return result.toBuilder().seconds(seconds).phases(phases).build();
  }

  boolean isBusy() {
    return calls.get() > 0;
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      job.close();
      host.release(this);
    }
  }
}
