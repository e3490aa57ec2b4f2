package org.sonobem.engine.operators;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonobem.api.Text;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.session.Stopwatch;

/** The assembled operators of one session. */
public final class OperatorCache implements AutoCloseable {
  /** Sampled rows may exceed the tolerance by chance, and hold the error of quadrature too. */
  private static final double TOLERATED_EXCESS = 10;

  private static final double HARMLESS_ERROR = 1e-3;

  /** Of the memory limit, what operators that are not in use may take. */
  private static final double IDLE_SHARE = 0.5;

  /** Beside the assembly of so much, a collection of garbage takes no time. */
  private static final long LARGE_BYTES = 200_000_000;

  /**
   * The operators of a selection.
   *
   * @param operators one for each need; alike needs have the same instance
   * @param seconds spent on those that were not assembled yet
   */
  public record Assembled(
      List<CalderonOperator> operators,
      long bytes,
      long remoteBytes,
      OptionalDouble sampledError,
      double seconds,
      List<String> warnings) {}

  private final Session session;
  private final boolean keepsIdle;

  /** Least recently used first. */
  private final Map<Offer, CalderonOperator> held = new LinkedHashMap<>();

  /** Those that an earlier command left, and that this one has not used yet. */
  private final Set<Offer> inherited = new HashSet<>();

  /** A cache that, if it keeps idle operators, can serve a later case with them. */
  public OperatorCache(Session session, boolean keepsIdle) {
    this.session = session;
    this.keepsIdle = keepsIdle;
  }

  /** Takes what is held, and for the rest the least work, or less memory if that is over budget. */
  public Selection select(List<Need> needs, Toolkit tools, long budget) {
    List<Need> distinct = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (Need need : needs) {
      int place =
          IntStream.range(0, distinct.size())
              .filter(i -> distinct.get(i).isAlike(need))
              .findFirst()
              .orElse(distinct.size());
      if (place == distinct.size()) {
        distinct.add(need);
      } else {
        distinct.set(place, distinct.get(place).plus(need));
      }
      places.add(place);
    }
    List<Offer> chosen = new ArrayList<>();
    List<Offer> smallest = new ArrayList<>();
    for (Need need : distinct) {
      List<Offer> offers =
          held.keySet().stream()
              .filter(offer -> offer.covers(need, tools))
              .findFirst()
              .map(List::of)
              .orElseGet(() -> Offer.collect(need, tools, session.journal()));
      chosen.add(offers.get(0));
      smallest.add(Collections.min(offers, Comparator.comparingLong(this::bytes)));
    }
    List<Integer> bySaving =
        IntStream.range(0, chosen.size())
            .boxed()
            .sorted(Comparator.comparingLong(i -> bytes(smallest.get(i)) - bytes(chosen.get(i))))
            .toList();
    for (int i : bySaving) {
      if (bytes(chosen) > budget) {
        chosen.set(i, smallest.get(i));
      }
    }
    return new Selection(chosen, places, bytes(chosen));
  }

  /**
   * Assembles what is not held yet, after making room.
   *
   * @param otherBytes what the caller needs beside the operators
   */
  public Assembled assemble(Selection selection, long otherBytes) {
    inherited.removeAll(selection.offers());
    if (!held.keySet().containsAll(selection.offers())) {
      // The bodies have changed.
      List.copyOf(inherited).forEach(this::drop);
    }
    List<Offer> idle = new ArrayList<>(held.keySet());
    idle.removeAll(selection.offers());
    long needed = selection.bytes() + otherBytes;
    long room = keepsIdle ? (long) (IDLE_SHARE * session.memoryLimit()) - needed : -1;
    while (!idle.isEmpty() && bytes(idle) > room) {
      drop(idle.remove(0));
    }
    session.reserve(needed + bytes(idle), this::close);
    Stopwatch stopwatch = new Stopwatch();
    List<CalderonOperator> distinct = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (Offer offer : selection.offers()) {
      CalderonOperator old = held.remove(offer);
      CalderonOperator operator = old != null ? old : assemble(offer);
      held.put(offer, operator);
      distinct.add(operator);
      inaccuracy(offer, operator).ifPresent(warnings::add);
    }
    return new Assembled(
        selection.offerOfNeed().stream().map(distinct::get).toList(),
        bytes(selection.offers()),
        distinct.stream().mapToLong(CalderonOperator::remoteBytes).sum(),
        distinct.stream().flatMapToDouble(operator -> operator.sampledError().stream()).max(),
        stopwatch.seconds(),
        List.copyOf(warnings));
  }

  /** Reserves memory for work without operators. They stay only if they are kept and fit. */
  public void makeRoom(long otherBytes) {
    if (!keepsIdle || bytes(List.copyOf(held.keySet())) + otherBytes > session.memoryLimit()) {
      close();
    }
    session.reserve(bytes(List.copyOf(held.keySet())) + otherBytes, this::close);
  }

  void inherit(Map<Offer, CalderonOperator> operators) {
    held.putAll(operators);
    inherited.addAll(operators.keySet());
  }

  /** Gives its operators away, unless they take too much memory to lie idle. */
  Map<Offer, CalderonOperator> bequeath() {
    if (bytes(List.copyOf(held.keySet())) > IDLE_SHARE * session.memoryLimit()) {
      close();
    }
    Map<Offer, CalderonOperator> all = new LinkedHashMap<>(held);
    held.clear();
    inherited.clear();
    return all;
  }

  /** Drops every operator. The cache can be used again. */
  @Override
  public void close() {
    List.copyOf(held.keySet()).forEach(this::drop);
  }

  private CalderonOperator assemble(Offer offer) {
    boolean large = offer.estimate().bytes() > LARGE_BYTES;
    if (large) {
      Garbage.collect();
    } else {
      Garbage.collectIfMuch();
    }
    CalderonOperator operator =
        offer.need().boundary(offer.tools()).joined(new GuardedOperator(offer, session.job()));
    if (large) {
      Garbage.collect();
    }
    return operator;
  }

  private static Optional<String> inaccuracy(Offer offer, CalderonOperator operator) {
    double error = operator.sampledError().orElse(0);
    double tolerance = offer.tools().options().compressionTolerance();
    if (error <= Math.max(TOLERATED_EXCESS * tolerance, HARMLESS_ERROR)) {
      return Optional.empty();
    }
    return Optional.of(
        "The compressed operators are off by "
            + Text.number(error)
            + " on sampled rows, though compression_tolerance is "
            + Text.number(tolerance)
            + ". They come from "
            + offer.backend()
            + offer.tools().compressor().map(plugin -> " with " + plugin).orElse("")
            + ": choose another compressor or backend.");
  }

  private void drop(Offer offer) {
    inherited.remove(offer);
    try {
      Objects.requireNonNull(held.remove(offer)).close();
    } catch (RuntimeException | LinkageError e) {
      session.journal().warning(offer.backend() + " failed to free its operators: " + e);
    }
  }

  private long bytes(Offer offer) {
    CalderonOperator operator = held.get(offer);
    return operator != null ? operator.bytes() : offer.estimate().bytes();
  }

  private long bytes(List<Offer> offers) {
    // Summed as reals, so that absurd estimates saturate.
    return (long) Math.min(Long.MAX_VALUE / 4.0, offers.stream().mapToDouble(this::bytes).sum());
  }
}
