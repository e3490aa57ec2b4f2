package org.sonobem.cluster.client;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.PluginException;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.cluster.wire.Decoder;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.ProductCodec;
import org.sonobem.cluster.wire.ProductHead;
import org.sonobem.cluster.wire.ProductOutcome;
import org.sonobem.cluster.wire.Request;

/**
 * One attempt at a batch of products. Each vertex's values go to its owner alone, and come back
 * from there.
 */
final class SpreadProduct {
  /** The bytes of one product's messages: through the client, and through the busiest worker. */
  record Traffic(long client, long busiest) {
    static final Traffic NONE = new Traffic(0, 0);

    Traffic max(Traffic other) {
      return new Traffic(Math.max(client, other.client), Math.max(busiest, other.busiest));
    }
  }

  private final Shares shares;
  private final List<Shares.Holding> roster;
  private final ProductHead head;
  private final List<ComplexVector> inputs;
  private final List<ComplexVector> outputs;
  private final Map<RemoteWorker, Long> withClient = new ConcurrentHashMap<>();
  private final Map<RemoteWorker, ProductOutcome> outcomes = new ConcurrentHashMap<>();
  private final Map<RemoteWorker, WorkerLost> losses = new ConcurrentHashMap<>();

  SpreadProduct(Shares shares, List<CalderonProduct> products) {
    this.shares = shares;
    roster = shares.holdings();
    head = ProductHead.of(shares.pool.nextProduct(), products);
    inputs = CalderonProduct.inputs(products);
    outputs = CalderonProduct.outputs(products);
  }

  /** Empty if a worker was lost. */
  Optional<Traffic> attempt(Job job) {
    outputs.forEach(ComplexVector::clear);
    List<RemoteWorker> workers = shares.holders();
    Call[] calls = new Call[workers.size()];
    boolean aborted = false;
    try {
      job.forEach(calls.length, (i, thread) -> calls[i] = ask(workers.get(i)));
      List<Call> open = new ArrayList<>(List.of(calls));
      while (!open.isEmpty()) {
        Call.awaitAny(open, job);
        List<Call> done = open.stream().filter(Call::isDone).toList();
        open.removeAll(done);
        job.forEach(done.size(), (i, thread) -> read(done.get(i), job));
        if (!aborted
            && (!losses.isEmpty() || outcomes.values().stream().anyMatch(it -> !it.finished()))) {
          aborted = true;
          abort(workers);
        }
      }
    } catch (RuntimeException | Error e) {
      abort(workers);
      throw e;
    }
    if (aborted) {
      blame(job);
      return Optional.empty();
    }
    long client = withClient.values().stream().mapToLong(it -> it).sum();
    outcomes.forEach((worker, it) -> withClient.merge(worker, it.exchanged(), Long::sum));
    int count = head.shapes().size();
    return Optional.of(new Traffic(client / count, Collections.max(withClient.values()) / count));
  }

  private List<int[]> ownedBy(RemoteWorker worker) {
    return roster.stream()
        .filter(it -> it.holder().equals(worker))
        .map(Shares.Holding::owned)
        .toList();
  }

  private Call ask(RemoteWorker worker) {
    Encoder out =
        ProductCodec.encoder(inputs, ownedBy(worker).stream().mapToInt(it -> it.length).sum());
    out.integer(shares.operator).value(head);
    ownedBy(worker).forEach(vertices -> ProductCodec.put(out, inputs, vertices));
    withClient.put(worker, (long) out.size());
    return worker.call(Request.Kind.MULTIPLY, out);
  }

  private void read(Call call, Job job) {
    try {
      outcomes.put(call.worker(), call.read(in -> outcome(call.worker(), in), job));
    } catch (WorkerLost e) {
      losses.put(call.worker(), e);
    }
  }

  private ProductOutcome outcome(RemoteWorker worker, Decoder in) {
    withClient.merge(worker, (long) in.remaining(), Long::sum);
    ProductOutcome outcome = in.value(ProductOutcome.class);
    if (outcome.finished()) {
      ownedBy(worker).forEach(vertices -> ProductCodec.add(in, outputs, vertices));
    }
    return outcome;
  }

  private void abort(List<RemoteWorker> workers) {
    workers.forEach(worker -> worker.call(Request.Kind.ABORT, Encoder.of(head.number())));
  }

  /** If all still answer the client, the one at the end of most broken links has to go. */
  private void blame(Job job) {
    if (!losses.isEmpty()) {
      losses.forEach((worker, why) -> shares.pool.lose(worker, why, job));
      return;
    }
    Map<RemoteWorker, Integer> faults = new LinkedHashMap<>();
    for (Map.Entry<RemoteWorker, ProductOutcome> sender : outcomes.entrySet()) {
      List<Integer> missed = sender.getValue().unreachable();
      for (RemoteWorker receiver :
          missed.stream().map(it -> roster.get(it).holder()).distinct().toList()) {
        faults.merge(receiver, 3, Integer::sum);
        faults.merge(sender.getKey(), 2, Integer::sum);
      }
    }
    if (faults.isEmpty()) {
      throw new PluginException("a worker gave up a product without a reason. Its log may say why");
    }
    RemoteWorker worst = Collections.max(faults.entrySet(), Map.Entry.comparingByValue()).getKey();
    shares.pool.lose(
        worst, new WorkerLost("it and another worker cannot reach each other's ports"), job);
  }
}
