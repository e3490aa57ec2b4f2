package org.sonobem.cluster.client;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.PluginException;
import org.sonobem.api.Text;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Run;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.Request;
import org.sonobem.cluster.wire.RunBatch;

/** Deals the tasks of one sweep, in their order, to whichever worker is free. */
final class Dispatcher {
  /** A task that has outlived this many workers is probably what ends them. */
  private static final int MOST_LOSSES = 3;

  /** A task that has been meshed and is not finished. */
  private static final class Task {
    final int index;
    final double frequency;
    final Encoder message;
    final List<Run> runs = new ArrayList<>();
    int losses;

    /** The memory of the largest worker that has refused it. */
    long tooLittle = -1;

    Task(int index, Case problem) {
      this.index = index;
      frequency = problem.frequencies().get(0);
      message = Encoder.of(problem);
    }
  }

  private record Assignment(Task task, Call call) {}

  private final WorkerPool pool;
  private final List<Case> cases;
  private final BiConsumer<Integer, List<Run>> finished;
  private final Job job;
  private final NavigableSet<Task> ready =
      new TreeSet<>(Comparator.comparingInt(task -> task.index));
  private final Map<RemoteWorker, Assignment> busy = new LinkedHashMap<>();
  private final Map<RemoteWorker, Integer> solved = new LinkedHashMap<>();
  private int next;

  Dispatcher(WorkerPool pool, List<Case> cases, BiConsumer<Integer, List<Run>> finished, Job job) {
    this.pool = pool;
    this.cases = cases;
    this.finished = finished;
    this.job = job;
  }

  void run() {
    while (next < cases.size() || !ready.isEmpty() || !busy.isEmpty()) {
      pool.refresh(job);
      pool.workers().stream()
          .filter(worker -> !busy.containsKey(worker))
          .sorted(Comparator.comparingInt(RemoteWorker::threads).reversed())
          .forEach(this::employ);
      if (ready.isEmpty()) {
        // Meshed while the workers are busy, so that none waits for it.
        meshNext();
      }
      if (busy.isEmpty()) {
        throw fitsNowhere(ready.first(), "those that had room for it were lost");
      }
      Call.awaitAny(busy.values().stream().map(Assignment::call).toList(), job);
      List.copyOf(busy.keySet()).forEach(this::collect);
    }
    if (!solved.isEmpty()) {
      job.monitor()
          .notice("Frequencies solved: " + WorkerPool.describe(solved, String::valueOf) + ".");
    }
  }

  private void meshNext() {
    if (next < cases.size()) {
      ready.add(new Task(next, cases.get(next)));
      next++;
    }
  }

  private void employ(RemoteWorker worker) {
    Predicate<Task> mayFit = task -> task.tooLittle < worker.memory();
    if (ready.stream().noneMatch(mayFit)) {
      meshNext();
    }
    Task task = ready.stream().filter(mayFit).findFirst().orElse(null);
    if (task != null) {
      ready.remove(task);
      task.runs.clear();
      busy.put(worker, new Assignment(task, worker.call(Request.Kind.SOLVE, task.message)));
    }
  }

  private void collect(RemoteWorker worker) {
    Assignment assignment = Objects.requireNonNull(busy.get(worker));
    if (!assignment.call.isDone()) {
      return;
    }
    busy.remove(worker);
    Task task = assignment.task;
    RunBatch batch;
    try {
      batch = assignment.call.read(RunBatch.class, job);
    } catch (WorkerLost e) {
      pool.lose(worker, e, job);
      retryAfterLoss(task);
      return;
    } catch (LimitException e) {
      task.tooLittle = worker.memory();
      if (pool.workers().stream().noneMatch(other -> other.memory() > task.tooLittle)) {
        throw fitsNowhere(task, String.valueOf(e.getMessage()));
      }
      ready.add(task);
      return;
    }
    batch.notices().forEach(job.monitor()::notice);
    batch.warnings().forEach(job.monitor()::warning);
    // Later batches bring the bodies again; the runs of a frequency share one copy.
    for (Run run : batch.runs()) {
      task.runs.add(
          task.runs.isEmpty() ? run : run.toBuilder().bodies(task.runs.get(0).bodies()).build());
    }
    if (batch.more()) {
      busy.put(worker, new Assignment(task, worker.call(Request.Kind.FETCH, new Encoder())));
      return;
    }
    // Only what is meshed already: nothing that can fail may come between a result and its store.
    if (ready.stream().anyMatch(other -> other.tooLittle < worker.memory())) {
      employ(worker);
    }
    solved.merge(worker, 1, Integer::sum);
    finished.accept(task.index, List.copyOf(task.runs));
  }

  private void retryAfterLoss(Task task) {
    if (++task.losses == MOST_LOSSES) {
      throw new PluginException(
          MOST_LOSSES
              + " workers were lost while solving "
              + Text.frequency(task.frequency)
              + ". Their logs may say why; if the system ended them, give them a smaller heap. The"
              + " finished runs are kept, and the same command resumes");
    }
    ready.add(task);
  }

  private static LimitException fitsNowhere(Task task, String why) {
    return new LimitException(
        Text.frequency(task.frequency)
            + " fits no single worker. Give --backend "
            + SpreadBackend.NAME
            + " to spread each frequency over all of them. The finished runs are kept. In detail, "
            + why);
  }
}
