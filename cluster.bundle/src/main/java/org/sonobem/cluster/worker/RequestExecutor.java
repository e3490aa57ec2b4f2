package org.sonobem.cluster.worker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.OperatorPart;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.Territory;
import org.sonobem.api.simulation.FieldTask;
import org.sonobem.api.simulation.Run;
import org.sonobem.cluster.wire.BadMessage;
import org.sonobem.cluster.wire.Decoder;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.FieldReply;
import org.sonobem.cluster.wire.ProductCodec;
import org.sonobem.cluster.wire.ProductHead;
import org.sonobem.cluster.wire.Roster;
import org.sonobem.cluster.wire.RunBatch;
import org.sonobem.cluster.wire.ShareOrder;
import org.sonobem.cluster.wire.ShareReceipt;

/** A worker's numerical work. */
record RequestExecutor(Resources resources, Leases leases, PeerLinks peers, Monitor log) {
  private static final long BATCH_BYTES = 4 << 20;

  @SuppressWarnings("deprecation") // The one caller that solveTask is for.
  Encoder solve(Lease lease, Decoder in) {
    Case sent = in.whole(Case.class);
    Case task = sent.toBuilder().solver(withThreads(sent.solver())).build();
    String frequency = Text.frequency(task.frequencies().get(0));
    log.notice(lease + ": solving " + frequency);
    long started = System.nanoTime();
    Messages messages = new Messages(lease);
    lease.unfetched.clear();
    lease.unfetched.addAll(resources.simulation().solveTask(task, messages));
    log.notice(lease + ": solved " + frequency + " in " + since(started));
    return batch(lease, messages.notices, messages.warnings);
  }

  /** The next few runs of the lease's last task. */
  static Encoder batch(Lease lease, List<String> notices, List<String> warnings) {
    List<Run> runs = new ArrayList<>();
    long bytes = 0;
    while (bytes < BATCH_BYTES && !lease.unfetched.isEmpty()) {
      Run run = lease.unfetched.remove();
      runs.add(run);
      bytes += ProductCodec.bytes(run.vertices());
    }
    if (runs.isEmpty()) {
      throw new BadMessage("asks for runs that are not there");
    }
    return Encoder.of(new RunBatch(runs, !lease.unfetched.isEmpty(), notices, warnings));
  }

  Encoder evaluate(Lease lease, Decoder in) {
    FieldTask sent = in.whole(FieldTask.class);
    SolverOptions options = withThreads(sent.options());
    FieldTask task =
        new FieldTask(sent.runs(), sent.output(), options, sent.patterned(), sent.balanced());
    log.notice(lease + ": evaluating " + Text.frequency(task.runs().get(0).frequency()));
    Messages messages = new Messages(lease);
    List<FieldReply.OfRun> runs =
        resources.simulation().evaluateTask(task, messages).stream()
            .map(FieldReply.OfRun::of)
            .toList();
    return Encoder.of(new FieldReply(runs, messages.notices, messages.warnings));
  }

  Encoder assemble(Lease lease, Decoder in) {
    ShareOrder order = in.whole(ShareOrder.class);
    Territory territory = order.territory();
    Backend backend = resources.catalog().named(Backend.class, order.spec().backend());
    OperatorRequest request = order.spec().request(resources.catalog());
    long cut = backend.estimate(request).bytes();
    requireRoom(order, cut / territory.count() * (territory.to() - territory.from()));
    log.notice(lease + ": assembling " + describe(order));
    long started = System.nanoTime();
    OperatorPart part = backend.assemblePart(request, territory, lease.job);
    lease.progress = 0;
    try {
      requireRoom(order, part.bytes());
    } catch (LimitException e) {
      part.close();
      throw e;
    }
    lease
        .heldParts
        .computeIfAbsent(order.operator(), key -> new HeldParts(request.vertexCount()))
        .put(territory, part);
    log.notice(
        lease + ": assembled in " + since(started) + "; holding " + Text.bytes(leases.bytes()));
    BitSet touched = new BitSet();
    Arrays.stream(part.vertices()).forEach(touched::set);
    return Encoder.of(new ShareReceipt(cut, part.bytes(), part.owned(), touched));
  }

  Encoder introduce(Lease lease, long number, Decoder in) {
    held(lease, in).introduce(in.whole(Roster.class), number, peers);
    return new Encoder();
  }

  Encoder multiply(Lease lease, Decoder in) {
    return new Multiplication(held(lease, in).seating(), in.value(ProductHead.class), lease, peers)
        .perform(in);
  }

  Encoder drop(Lease lease, Decoder in) {
    Optional.ofNullable(lease.heldParts.remove(in.whole(Decoder::integer)))
        .ifPresent(HeldParts::close);
    return new Encoder();
  }

  private SolverOptions withThreads(SolverOptions options) {
    return options.toBuilder().threads(resources.threads()).build();
  }

  private static HeldParts held(Lease lease, Decoder in) {
    return Optional.ofNullable(lease.heldParts.get(in.integer()))
        .orElseThrow(() -> new BadMessage("names an operator that is not here"));
  }

  private void requireRoom(ShareOrder order, long bytes) {
    leases.freeThoseOver();
    long held = leases.bytes();
    if (bytes > resources.memory() - held) {
      throw new LimitException(
          "%s need about %s, and it holds %s of the %s that it has room for"
              .formatted(
                  describe(order),
                  Text.bytes(bytes),
                  Text.bytes(held),
                  Text.bytes(resources.memory())));
    }
  }

  private static String since(long started) {
    return Text.duration((System.nanoTime() - started) / 1e9);
  }

  private static String describe(ShareOrder order) {
    return String.format(
        Locale.ROOT,
        "%d of the %d shares of the operators on %,d vertices",
        order.territory().to() - order.territory().from(),
        order.territory().count(),
        order.spec().vertexCount());
  }

  /** Keeps what a task has to say, for its client. */
  private record Messages(Lease lease, List<String> notices, List<String> warnings)
      implements Monitor {
    Messages(Lease lease) {
      this(lease, new CopyOnWriteArrayList<>(), new CopyOnWriteArrayList<>());
    }

    @Override
    public void notice(String message) {
      notices.add(message);
    }

    @Override
    public void warning(String message) {
      warnings.add(message);
    }

    @Override
    public boolean isCancelled() {
      return lease.isCancelled();
    }
  }
}
