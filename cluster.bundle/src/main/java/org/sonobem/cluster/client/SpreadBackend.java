package org.sonobem.cluster.client;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Feature;
import org.sonobem.api.Job;
import org.sonobem.api.Text;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.cluster.wire.OperatorSpec;
import org.sonobem.linalg.block.Images;
import org.sonobem.linalg.block.JointLayout;
import org.sonobem.linalg.block.SampledOperator;

/** Has the workers assemble and keep the shares of another backend's operators. */
final class SpreadBackend extends AbstractService implements Backend {
  static final String NAME = "cluster";

  /** More shares than workers, so that a lost worker's part goes to several others. */
  private static final int SHARES_PER_WORKER = 4;

  /** A smaller operator goes whole to one worker: its products take less time than a message. */
  private static final long LEAST_SPREAD_BYTES = 1 << 20;

  private static final int REMEMBERED_ESTIMATES = 256;

  /** In a sweep, what the workers hold is told again when it has grown by this factor. */
  private static final double GROWTH_TO_TELL = 1.5;

  private final WorkerPool pool;
  private final Supplier<List<Backend>> sharers;
  private final Map<OperatorSpec, Estimate> estimates = new HashMap<>();
  private int operators;

  /** Whether the fastest backends would not fit, so that the smallest are taken. */
  private boolean lean;

  private SpreadProduct.Traffic heaviest = SpreadProduct.Traffic.NONE;

  private boolean assembling;
  private long toldBytes;
  private int toldLosses;

  SpreadBackend(WorkerPool pool, Supplier<List<Backend>> sharers) {
    super(NAME, "spreads the operators over the workers of a cluster");
    this.pool = pool;
    this.sharers = sharers;
  }

  @Override
  public Set<Feature> features() {
    return sharers.get().get(0).features();
  }

  @Override
  public Estimate estimate(OperatorRequest request) {
    synchronized (pool) {
      double work = whole(request).work() / Math.max(1, pool.workers().size());
      return new Estimate(SpreadOperator.messageBytes(request.vertexCount()), work);
    }
  }

  @Override
  public Optional<String> whyTooLarge(List<OperatorRequest> requests) {
    synchronized (pool) {
      lean = false;
      lean = shortage(requests).isPresent();
      return shortage(requests);
    }
  }

  private Optional<String> shortage(List<OperatorRequest> requests) {
    List<Long> shares = new ArrayList<>();
    for (OperatorRequest request : requests) {
      long bytes = whole(request).bytes();
      shares.addAll(Collections.nCopies(shareCount(bytes), bytes / shareCount(bytes)));
    }
    List<SharePlacement.Capacity> capacities =
        pool.workers().stream()
            .map(worker -> new SharePlacement.Capacity(worker.threads(), 0, worker.memory()))
            .toList();
    if (capacities.isEmpty() || SharePlacement.deal(shares, capacities).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        "the operators need about "
            + Text.bytes(shares.stream().mapToLong(it -> it).sum())
            + " in shares of up to "
            + Text.bytes(Collections.max(shares))
            + ", and "
            + Text.count(capacities.size(), "worker", "workers")
            + " can hold "
            + Text.bytes(pool.memory())
            + ". Add workers or give them more memory; or raise compression_tolerance; or use a coarser mesh");
  }

  @Override
  public CalderonOperator assemble(OperatorRequest request, Job job) {
    synchronized (pool) {
      pool.refresh(job);
      OperatorSpec spec = OperatorSpec.of(sharer(request), request);
      long bytes = whole(request).bytes();
      Shares shares = new Shares(pool, operators++, spec, shareCount(bytes), bytes);
      SpreadOperator operator = new SpreadOperator(shares, this::afterProduct);
      assembling = true;
      try {
        shares.settle(job);
        operator.sampledError = sampledError(operator, request, job);
        return operator;
      } catch (RuntimeException e) {
        operator.close();
        throw e;
      } finally {
        assembling = false;
      }
    }
  }

  private int shareCount(long bytes) {
    int workers = pool.workers().size();
    return workers <= 1 || bytes < LEAST_SPREAD_BYTES ? 1 : SHARES_PER_WORKER * workers;
  }

  /** One that lacks a feature of the first might be given a scene that it cannot take. */
  private Backend sharer(OperatorRequest request) {
    return sharers.get().stream()
        .filter(backend -> backend.features().containsAll(features()))
        .min(
            Comparator.comparingDouble(
                it -> lean ? whole(it, request).bytes() : whole(it, request).work()))
        .orElseThrow();
  }

  private Estimate whole(OperatorRequest request) {
    return whole(sharer(request), request);
  }

  /** Remembered, for the engine asks several times and each answer builds the cluster tree. */
  private Estimate whole(Backend backend, OperatorRequest request) {
    if (estimates.size() > REMEMBERED_ESTIMATES) {
      estimates.clear();
    }
    return estimates.computeIfAbsent(
        OperatorSpec.of(backend, request), spec -> backend.estimate(request));
  }

  /** The heaviest product so far. */
  void tellTraffic(Job job) {
    if (heaviest.client() > 0) {
      String client =
          "A product moved up to " + Text.bytes(heaviest.client()) + " through the client";
      job.monitor()
          .notice(
              client + ", and " + Text.bytes(heaviest.busiest()) + " through the busiest worker.");
      heaviest = SpreadProduct.Traffic.NONE;
    }
  }

  /** Of the summed shares against entries computed here, so it would show a faulty worker too. */
  private static OptionalDouble sampledError(
      CalderonOperator sum, OperatorRequest request, Job job) {
    GalerkinEntries exact = Images.summed(Images.unfolded(request, job), request);
    JointLayout layout =
        new JointLayout(IntStream.range(0, sum.size()).toArray(), request.operators());
    return new SampledOperator(sum, layout, exact, job).sampledError();
  }

  /** Tells what the workers hold: the solver's first product shows that all is assembled. */
  private void afterProduct(SpreadProduct.Traffic traffic, Job job) {
    heaviest = heaviest.max(traffic);
    Map<RemoteWorker, Long> held = new LinkedHashMap<>();
    pool.workers().forEach(worker -> held.put(worker, worker.held()));
    long total = held.values().stream().mapToLong(it -> it).sum();
    int losses = pool.lost().size();
    if (assembling
        || (losses == toldLosses
            ? total <= GROWTH_TO_TELL * toldBytes
            : total < 0.99 * toldBytes)) {
      return;
    }
    toldBytes = total;
    toldLosses = losses;
    String each =
        WorkerPool.describe(
            held, it -> Text.bytes(it) + " (" + Math.round(100.0 * it / total) + "%)");
    job.monitor().notice("The workers hold " + Text.bytes(total) + " of operators: " + each + ".");
  }
}
