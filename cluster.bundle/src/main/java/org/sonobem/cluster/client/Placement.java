package org.sonobem.cluster.client;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Deals shares to workers so that each has the same bytes a thread, as far as its memory allows.
 */
final class Placement {
  /** A worker's threads, the bytes that it holds, and the most that it can. */
  record Seat(int threads, long held, long memory) {}

  private Placement() {}

  /** For each share, the place of its seat; empty if they do not all fit. */
  static Optional<int[]> deal(List<Long> shareBytes, List<Seat> seats) {
    long[] held = seats.stream().mapToLong(Seat::held).toArray();
    int[] places = new int[shareBytes.size()];
    for (int share = 0; share < places.length; share++) {
      long bytes = Math.max(1, shareBytes.get(share));
      Optional<Integer> best =
          IntStream.range(0, held.length)
              .filter(seat -> bytes <= seats.get(seat).memory - held[seat])
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      seat -> (held[seat] + bytes) / (double) seats.get(seat).threads));
      if (best.isEmpty()) {
        return Optional.empty();
      }
      places[share] = best.get();
      held[best.get()] += bytes;
    }
    return Optional.of(places);
  }
}
