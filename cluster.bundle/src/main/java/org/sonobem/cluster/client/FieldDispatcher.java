package org.sonobem.cluster.client;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.simulation.FieldTask;
import org.sonobem.cluster.wire.Decoder;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.FieldReply;
import org.sonobem.cluster.wire.Request;

/**
 * Deals tasks of fields to whichever worker is free. What no worker has room for, or outlives, is
 * left undone.
 */
record FieldDispatcher(
    WorkerPool pool,
    List<FieldTask> tasks,
    BiConsumer<Integer, List<FieldTask.Values>> finished,
    Job job) {
  void run() {
    Deque<Integer> ready =
        IntStream.range(0, tasks.size()).boxed().collect(Collectors.toCollection(ArrayDeque::new));
    Map<Call, Integer> busy = new LinkedHashMap<>();
    BitSet retried = new BitSet();
    while (!busy.isEmpty() || (!ready.isEmpty() && !pool.workers().isEmpty())) {
      for (RemoteWorker worker : pool.workers()) {
        if (!ready.isEmpty()
            && busy.keySet().stream().noneMatch(call -> call.worker().equals(worker))) {
          int index = ready.remove();
          busy.put(worker.call(Request.Kind.EVALUATE, Encoder.of(tasks.get(index))), index);
        }
      }
      Call.awaitAny(busy.keySet(), job);
      for (Call call : busy.keySet().stream().filter(Call::isDone).toList()) {
        int index = Objects.requireNonNull(busy.remove(call));
        try {
          finished.accept(index, call.read(in -> values(in, tasks.get(index)), job));
        } catch (WorkerLost e) {
          pool.lose(call.worker(), e, job);
          if (!retried.get(index)) {
            retried.set(index);
            ready.addFirst(index);
          }
        } catch (LimitException e) {
          String unfit = "Some fields do not fit " + call.worker();
          job.monitor().notice(unfit + ", so the client evaluates them.");
        }
      }
    }
  }

  private List<FieldTask.Values> values(Decoder in, FieldTask task) {
    FieldReply reply = in.value(FieldReply.class);
    List<FieldTask.Values> values = reply.values(task);
    reply.notices().forEach(job.monitor()::notice);
    reply.warnings().forEach(job.monitor()::warning);
    return values;
  }
}
