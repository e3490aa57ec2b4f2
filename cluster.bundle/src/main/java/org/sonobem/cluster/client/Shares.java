package org.sonobem.cluster.client;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.PluginException;
import org.sonobem.api.Text;
import org.sonobem.cluster.wire.Decoder;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.Recipe;
import org.sonobem.cluster.wire.Request;
import org.sonobem.cluster.wire.ShareOrder;
import org.sonobem.cluster.wire.ShareReceipt;

/** Who holds which share of one operator. It has those assembled that nobody holds. */
final class Shares {
  private static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Roster roster;
  private final int operator;
  private final Recipe recipe;
  private final @Nullable Peer[] holders;

  /** Estimated at first, and then as measured. */
  private final long[] bytes;

  private OptionalLong cut = OptionalLong.empty();

  Shares(Roster roster, int operator, Recipe recipe, int count, long estimatedBytes) {
    this.roster = roster;
    this.operator = operator;
    this.recipe = recipe;
    holders = new Peer[count];
    bytes = new long[count];
    Arrays.fill(bytes, estimatedBytes / count);
  }

  long bytes() {
    return Arrays.stream(bytes).sum();
  }

  /** The shares of each worker that has any and is not lost, in rising order. */
  Map<Peer, List<Integer>> byHolder() {
    Map<Peer, List<Integer>> shares = new LinkedHashMap<>();
    for (int share = 0; share < holders.length; share++) {
      Peer holder = holders[share];
      if (holder != null && roster.has(holder)) {
        shares.computeIfAbsent(holder, peer -> new ArrayList<>()).add(share);
      }
    }
    return shares;
  }

  /** Returns once every share has a holder. */
  void settle(Job job) {
    Map<Peer, LimitException> full = new LinkedHashMap<>();
    for (List<Integer> open = homeless(); !open.isEmpty(); open = homeless()) {
      roster.refresh(job);
      Map<Peer, List<Integer>> orders = place(open, full);
      Map<Peer, Call> calls = new LinkedHashMap<>();
      orders.forEach(
          (peer, shares) ->
              calls.put(
                  peer,
                  peer.call(
                      Request.Kind.ASSEMBLE,
                      new ShareOrder(operator, recipe, holders.length, shares).encode())));
      Map<Peer, Double> done = new HashMap<>();
      long due = System.nanoTime();
      job.monitor().progress("assembling", 0, "");
      while (!calls.isEmpty()) {
        Call.awaitAny(calls.values(), job);
        for (Peer peer : List.copyOf(calls.keySet())) {
          if (Objects.requireNonNull(calls.get(peer)).isDone()) {
            List<Integer> shares = Objects.requireNonNull(orders.get(peer));
            receive(peer, shares, Objects.requireNonNull(calls.remove(peer)), full, job);
            done.put(peer, (double) shares.size());
          }
        }
        if (System.nanoTime() - due > PROGRESS_NANOS) {
          calls
              .keySet()
              .forEach(peer -> askProgress(peer, job).ifPresent(it -> done.put(peer, it)));
          double fraction = done.values().stream().mapToDouble(it -> it).sum() / open.size();
          job.monitor().progress("assembling", Math.min(fraction, 0.99), "");
          due = System.nanoTime();
        }
      }
      job.monitor().progress("assembling", 1, "");
    }
  }

  /** Has the holders free their shares. */
  void drop() {
    List<Call> calls = new ArrayList<>();
    byHolder()
        .forEach(
            (peer, shares) -> {
              peer.hold(-shares.stream().mapToLong(share -> bytes[share]).sum());
              calls.add(peer.call(Request.Kind.DROP, new Encoder().integer(operator)));
            });
    Arrays.fill(holders, null);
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
    return IntStream.range(0, holders.length)
        .filter(share -> !roster.has(holders[share]))
        .boxed()
        .toList();
  }

  private Map<Peer, List<Integer>> place(List<Integer> open, Map<Peer, LimitException> full) {
    List<Peer> peers = roster.peers().stream().filter(peer -> !full.containsKey(peer)).toList();
    List<Long> sizes = open.stream().map(share -> bytes[share]).toList();
    int[] places =
        Placement.deal(
                sizes,
                peers.stream()
                    .map(it -> new Placement.Seat(it.threads(), it.held(), it.memory()))
                    .toList())
            .orElseThrow(() -> noRoom(sizes, full));
    Map<Peer, List<Integer>> orders = new LinkedHashMap<>();
    for (int i = 0; i < places.length; i++) {
      orders.computeIfAbsent(peers.get(places[i]), peer -> new ArrayList<>()).add(open.get(i));
    }
    return orders;
  }

  private void receive(
      Peer peer, List<Integer> shares, Call call, Map<Peer, LimitException> full, Job job) {
    try {
      ShareReceipt receipt = call.read(ShareReceipt::decode, job);
      if (receipt.cut() != cut.orElse(receipt.cut()) || receipt.bytes().size() != shares.size()) {
        throw new PluginException(
            peer
                + " cuts the operators into other shares than the rest, so their products would not"
                + " add up. Run all workers on the same Java, with the same options");
      }
      cut = OptionalLong.of(receipt.cut());
      for (int i = 0; i < shares.size(); i++) {
        holders[shares.get(i)] = peer;
        bytes[shares.get(i)] = receipt.bytes().get(i);
        peer.hold(receipt.bytes().get(i));
      }
    } catch (WorkerLost e) {
      roster.lose(peer, e, job);
    } catch (LimitException e) {
      full.put(peer, e);
    }
  }

  /** A worker that is lost meanwhile is told by its order. */
  private static Optional<Double> askProgress(Peer peer, Job job) {
    try {
      return Optional.of(
          peer.call(Request.Kind.PROGRESS, new Encoder()).read(Decoder::number, job));
    } catch (WorkerLost e) {
      return Optional.empty();
    }
  }

  private LimitException noRoom(List<Long> sizes, Map<Peer, LimitException> full) {
    return new LimitException(
        (roster.lost().isEmpty()
                ? ""
                : "after the loss of " + String.join(", ", roster.lost()) + ", ")
            + "the workers have no room for "
            + Text.bytes(sizes.stream().mapToLong(it -> it).sum())
            + " more of the operators"
            + full.values().stream().findFirst().map(e -> " (" + e.getMessage() + ")").orElse("")
            + ". Add workers, or give them more memory. The finished runs are kept, and the same command resumes");
  }
}
