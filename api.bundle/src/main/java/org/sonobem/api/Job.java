package org.sonobem.api;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The threads and the monitor of one piece of work. Services run their parallel loops here and
 * start no threads of their own, so that limits and cancellation hold for all of them.
 */
public final class Job implements AutoCloseable {
  /** One step of a parallel loop. */
  @ConsumerType
  @FunctionalInterface
  public interface Task {
    /**
     * Does step {@code index}. No two steps of a loop run at once with the same {@code worker},
     * which is below {@link Job#threads()}: use it to pick scratch space.
     */
    void run(int index, int worker);
  }

  private final int threads;
  private final Monitor monitor;
  private final ExecutorService pool;
  private final AtomicBoolean inLoop = new AtomicBoolean();

  /** A job that uses the calling thread and up to {@code threads - 1} more. */
  public Job(int threads, Monitor monitor) {
    if (threads < 1) {
      throw new IllegalArgumentException("a job needs at least one thread, not " + threads);
    }
    this.threads = threads;
    this.monitor = monitor;
    this.pool = Executors.newFixedThreadPool(Math.max(1, threads - 1), Job::newWorker);
  }

  /** A job on the calling thread alone. It holds nothing, so it need not be closed. */
  public static Job serial() {
    return new Job(1, Monitor.SILENT);
  }

  public int threads() {
    return threads;
  }

  public Monitor monitor() {
    return monitor;
  }

  /** Throws {@link CancellationException} if the monitor cancelled or the thread is interrupted. */
  public void checkCancelled() {
    if (monitor.isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("cancelled");
    }
  }

  /** As {@link #forEach(int, Task)}, and reports the steps done as the progress of a phase. */
  public void forEach(String phase, int count, Task task) {
    AtomicInteger done = new AtomicInteger();
    monitor.progress(phase, 0, "");
    forEach(
        count,
        (index, worker) -> {
          task.run(index, worker);
          monitor.progress(phase, done.incrementAndGet() / (double) count, "");
        });
  }

  /**
   * Runs the steps 0 to {@code count - 1}, handed out in order, and waits for them. The first
   * failure stops the loop and is thrown here. A loop inside a loop runs on its caller alone.
   */
  public void forEach(int count, Task task) {
    Loop loop = new Loop(count, task);
    if (threads == 1 || count < 2 || !inLoop.compareAndSet(false, true)) {
      loop.work(0);
    } else {
      try {
        loop.workOn(Math.min(threads, count));
      } finally {
        inLoop.set(false);
      }
    }
    loop.rethrowFailure();
  }

  /** Ends the job's threads. */
  @Override
  public void close() {
    pool.shutdownNow();
    try {
      pool.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread newWorker(Runnable work) {
    Thread thread = new Thread(work, "sonobem-worker");
    thread.setDaemon(true);
    return thread;
  }

  private final class Loop {
    private final int count;
    private final Task task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Loop(int count, Task task) {
      this.count = count;
      this.task = task;
    }

    void workOn(int workers) {
      Semaphore finished = new Semaphore(0);
      for (int helper = 1; helper < workers; helper++) {
        int worker = helper;
        pool.execute(
            () -> {
              work(worker);
              finished.release();
            });
      }
      work(0);
      finished.acquireUninterruptibly(workers - 1);
    }

    void work(int worker) {
      try {
        for (int index = next.getAndIncrement();
            index < count && failure.get() == null;
            index = next.getAndIncrement()) {
          checkCancelled();
          task.run(index, worker);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }

    void rethrowFailure() {
      Throwable thrown = failure.get();
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}
