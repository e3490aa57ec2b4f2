package org.sonobem.cluster.client;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.PluginException;
import org.sonobem.api.Text;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.Territory;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.OperatorSpec;
import org.sonobem.cluster.wire.Request;
import org.sonobem.cluster.wire.Roster;
import org.sonobem.cluster.wire.ShareOrder;
import org.sonobem.cluster.wire.ShareReceipt;

/** Who holds which territory of one operator. It has those shares assembled that nobody holds. */
final class Shares {
  private static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** A territory that is assembled. */
  record Holding(Territory territory, RemoteWorker holder, ShareReceipt receipt, int[] owned) {
    Roster.Entry entry() {
      return new Roster.Entry(new Exchange.Peer(territory, owned.length), holder.peerAddress());
    }
  }

  private record Order(Territory territory, Call call) {
    int shares() {
      return territory.to() - territory.from();
    }
  }

  final WorkerPool pool;
  final int operator;
  final OperatorSpec spec;

  /** By their first shares. */
  private final Map<Integer, Holding> holdings = new TreeMap<>();

  /** Of each share: estimated at first, and then as measured. */
  private final long[] bytes;

  private OptionalLong cut = OptionalLong.empty();
  private boolean introduced;

  Shares(WorkerPool pool, int operator, OperatorSpec spec, int count, long estimatedBytes) {
    this.pool = pool;
    this.operator = operator;
    this.spec = spec;
    bytes = new long[count];
    Arrays.fill(bytes, estimatedBytes / count);
  }

  long bytes() {
    return Arrays.stream(bytes).sum();
  }

  /** In the order of the roster. */
  List<Holding> holdings() {
    return List.copyOf(holdings.values());
  }

  List<RemoteWorker> holders() {
    return holdings.values().stream().map(Holding::holder).distinct().toList();
  }

  /** Returns once every share has a holder, and all holders know of one another. */
  void settle(Job job) {
    Map<RemoteWorker, LimitException> full = new LinkedHashMap<>();
    for (List<Integer> open = homeless(); !open.isEmpty() || !introduced; open = homeless()) {
      if (open.isEmpty()) {
        introduced = introduce(job);
      } else {
        introduced = false;
        pool.refresh(job);
        await(place(open, full), open.size(), full, job);
      }
    }
  }

  /** Has the holders free their territories. */
  void drop() {
    holdings.values().forEach(it -> it.holder.hold(-it.receipt.bytes()));
    List<Call> calls = new ArrayList<>();
    holders().stream()
        .filter(pool::has)
        .forEach(it -> calls.add(it.call(Request.Kind.DROP, Encoder.of(operator))));
    holdings.clear();
    // Awaited, lest the next order overtake it. A busy worker is not waited for: this may be the
    // end.
    long deadline = System.nanoTime() + 4 * PROGRESS_NANOS;
    while (!calls.isEmpty()
        && System.nanoTime() - deadline < 0
        && !Thread.currentThread().isInterrupted()) {
      Call.awaitAny(calls, Job.serial());
      calls.removeIf(Call::isDone);
    }
  }

  private List<Integer> homeless() {
    holdings.values().removeIf(it -> !pool.has(it.holder));
    BitSet held = new BitSet();
    holdings.values().forEach(it -> held.set(it.territory.from(), it.territory.to()));
    return IntStream.range(0, bytes.length).filter(share -> !held.get(share)).boxed().toList();
  }

  /** Each worker gets shares that follow one another, so that its part is compact. */
  private List<Order> place(List<Integer> open, Map<RemoteWorker, LimitException> full) {
    List<RemoteWorker> workers =
        pool.workers().stream().filter(worker -> !full.containsKey(worker)).toList();
    List<Long> sizes = open.stream().map(share -> bytes[share]).toList();
    List<SharePlacement.Capacity> capacities =
        workers.stream()
            .map(it -> new SharePlacement.Capacity(it.threads(), it.held(), it.memory()))
            .toList();
    int[] places = SharePlacement.deal(sizes, capacities).orElseThrow(() -> noRoom(sizes, full));
    Arrays.sort(places);
    List<Order> orders = new ArrayList<>();
    for (int from = 0, to = 1; to <= places.length; to++) {
      if (to == places.length
          || places[to] != places[from]
          || open.get(to) != open.get(to - 1) + 1) {
        RemoteWorker worker = workers.get(places[from]);
        Territory territory = new Territory(open.get(from), open.get(to - 1) + 1, bytes.length);
        Encoder order = Encoder.of(new ShareOrder(operator, spec, territory));
        orders.add(new Order(territory, worker.call(Request.Kind.ASSEMBLE, order)));
        from = to;
      }
    }
    return orders;
  }

  private void await(
      List<Order> orders, int shares, Map<RemoteWorker, LimitException> full, Job job) {
    long due = System.nanoTime();
    job.monitor().progress("assembling", 0, "");
    Map<Order, Call> questions = new HashMap<>();
    Map<Order, Double> fractions = new HashMap<>();
    while (!orders.isEmpty()) {
      Call.awaitAny(orders.stream().map(Order::call).toList(), job);
      for (Order order : List.copyOf(orders)) {
        if (order.call.isDone()) {
          orders.remove(order);
          receive(order, full, job);
        }
      }
      if (System.nanoTime() - due > PROGRESS_NANOS) {
        double left = 0;
        for (Order order : orders) {
          Call asked = questions.get(order);
          if (asked == null || asked.isDone()) {
            fractions.merge(order, asked == null ? 0 : fraction(asked, job), Math::max);
            questions.put(order, order.call.worker().call(Request.Kind.PROGRESS, new Encoder()));
          }
          left += (1 - fractions.getOrDefault(order, 0.0)) * order.shares();
        }
        job.monitor().progress("assembling", Math.min(1 - left / shares, 0.99), "");
        due = System.nanoTime();
      }
    }
    job.monitor().progress("assembling", 1, "");
  }

  private void receive(Order order, Map<RemoteWorker, LimitException> full, Job job) {
    try {
      ShareReceipt receipt = order.call.read(ShareReceipt.class, job);
      if (receipt.cut() != cut.orElse(receipt.cut())) {
        throw mismatch(order.call.worker());
      }
      cut = OptionalLong.of(receipt.cut());
      Territory territory = order.territory;
      holdings.put(
          territory.from(),
          new Holding(territory, order.call.worker(), receipt, receipt.owned().stream().toArray()));
      Arrays.fill(bytes, territory.from(), territory.to(), receipt.bytes() / order.shares());
      order.call.worker().hold(receipt.bytes());
    } catch (WorkerLost e) {
      pool.lose(order.call.worker(), e, job);
    } catch (LimitException e) {
      full.put(order.call.worker(), e);
    }
  }

  /** A worker that is lost meanwhile is told by its order. */
  private static double fraction(Call answer, Job job) {
    try {
      return answer.read(Double.class, job);
    } catch (WorkerLost e) {
      return 0;
    }
  }

  private LimitException noRoom(List<Long> sizes, Map<RemoteWorker, LimitException> full) {
    return new LimitException(
        (pool.lost().isEmpty() ? "" : "after the loss of " + String.join(", ", pool.lost()) + ", ")
            + "the workers have no room for "
            + Text.bytes(sizes.stream().mapToLong(it -> it).sum())
            + " more of the operators"
            + full.values().stream().findFirst().map(e -> " (" + e.getMessage() + ")").orElse("")
            + ". Add workers, or give them more memory. The finished runs are kept, and the same command resumes");
  }

  /** Sends each holder its {@link Roster}. False if a worker was lost. */
  private boolean introduce(Job job) {
    List<Holding> all = holdings();
    requireOneOwner(all);
    List<Roster.Entry> entries = all.stream().map(Holding::entry).toList();
    Map<RemoteWorker, Set<Roster.Border>> borders = new LinkedHashMap<>();
    all.forEach(it -> borders.put(it.holder, new LinkedHashSet<>()));
    for (int owner = 0; owner < all.size(); owner++) {
      for (int user = 0; user < all.size(); user++) {
        int[] vertices =
            Arrays.stream(all.get(owner).owned)
                .filter(all.get(user).receipt.touched()::get)
                .toArray();
        if (user != owner && vertices.length > 0) {
          Roster.Border border = new Roster.Border(owner, user, vertices);
          Stream.of(owner, user)
              .map(it -> borders.get(all.get(it).holder))
              .forEach(it -> it.add(border));
        }
      }
    }
    List<Call> calls = new ArrayList<>();
    borders.forEach(
        (worker, own) -> {
          Roster roster = new Roster(entries, List.copyOf(own));
          calls.add(worker.call(Request.Kind.INTRODUCE, Encoder.of(operator).value(roster)));
        });
    boolean reached = true;
    for (Call call : calls) {
      try {
        call.read(in -> in, job);
      } catch (WorkerLost e) {
        pool.lose(call.worker(), e, job);
        reached = false;
      }
    }
    return reached;
  }

  private void requireOneOwner(List<Holding> all) {
    BitSet owned = new BitSet();
    for (Holding holding : all) {
      if (owned.intersects(holding.receipt.owned())) {
        throw mismatch(holding.holder);
      }
      owned.or(holding.receipt.owned());
    }
    if (owned.cardinality() != spec.vertexCount() || owned.length() != spec.vertexCount()) {
      throw mismatch(all.get(all.size() - 1).holder);
    }
  }

  private static PluginException mismatch(RemoteWorker worker) {
    return new PluginException(
        worker
            + " cuts the operators into other shares than the rest, so their products would not"
            + " add up. Run all workers on the same Java, with the same options");
  }
}
