package org.sonobem.cluster.worker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.operator.OperatorPart;
import org.sonobem.api.operator.Territory;
import org.sonobem.cluster.net.Route;
import org.sonobem.cluster.wire.BadMessage;
import org.sonobem.cluster.wire.Roster;

/** A worker's territories of one operator, and whom they exchange with. */
final class HeldParts implements AutoCloseable {
  /**
   * A part in its roster. Vertices are given by their places in its vectors.
   *
   * @param lent by entry, those that it owns and the other touches
   * @param borrowed by entry, those that it touches and the other owns
   */
  record Seat(
      int entry,
      OperatorPart part,
      int size,
      int[] owned,
      Map<Integer, int[]> lent,
      Map<Integer, int[]> borrowed) {}

  /** The routes are those to other workers' entries, as far as they answer. */
  record Seating(List<Roster.Entry> entries, List<Seat> seats, Map<Integer, Route> routes) {}

  private final int size;
  private final Map<Territory, OperatorPart> parts = new ConcurrentHashMap<>();
  private volatile @Nullable Seating seating;

  HeldParts(int size) {
    this.size = size;
  }

  void put(Territory territory, OperatorPart part) {
    Optional.ofNullable(parts.put(territory, part)).ifPresent(OperatorPart::close);
  }

  long bytes() {
    return parts.values().stream().mapToLong(OperatorPart::bytes).sum();
  }

  /** The worker's own entries are those with its lease. */
  void introduce(Roster roster, long lease, PeerLinks peers) {
    List<Seat> seats = new ArrayList<>();
    Map<Roster.Address, Optional<Route>> found = new HashMap<>();
    Map<Integer, Route> routes = new HashMap<>();
    for (int i = 0; i < roster.entries().size(); i++) {
      int entry = i;
      Roster.Address holder = roster.entries().get(entry).holder();
      if (holder.lease() == lease) {
        seats.add(seat(roster, entry));
      } else {
        found.computeIfAbsent(holder, peers::route).ifPresent(route -> routes.put(entry, route));
      }
    }
    seating = new Seating(roster.entries(), seats, routes);
  }

  Seating seating() {
    return Optional.ofNullable(seating)
        .orElseThrow(() -> new BadMessage("comes before the roster"));
  }

  @Override
  public void close() {
    parts.values().forEach(OperatorPart::close);
    parts.clear();
  }

  private Seat seat(Roster roster, int entry) {
    OperatorPart part = parts.get(roster.entries().get(entry).peer().territory());
    if (part == null) {
      throw new BadMessage("names a territory that is not here");
    }
    int[] vertices = part.vertices();
    int[] places = new int[size];
    IntStream.range(0, vertices.length).forEach(i -> places[vertices[i]] = i);
    int[] owned = part.owned().stream().map(vertex -> places[vertex]).toArray();
    Seat seat = new Seat(entry, part, vertices.length, owned, new TreeMap<>(), new TreeMap<>());
    for (Roster.Border border : roster.borders()) {
      if (border.owner() == entry || border.user() == entry) {
        int[] shared = Arrays.stream(border.vertices()).map(vertex -> places[vertex]).toArray();
        Map<Integer, int[]> side = border.owner() == entry ? seat.lent : seat.borrowed;
        side.put(border.owner() + border.user() - entry, shared);
      }
    }
    return seat;
  }
}
