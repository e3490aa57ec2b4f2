package org.sonobem.cluster.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonobem.cluster.client.Placement.Seat;

class PlacementTest {
  private static List<Long> counts(int shares, Seat... seats) {
    int[] places = Placement.deal(Collections.nCopies(shares, 10L), List.of(seats)).orElseThrow();
    return IntStream.range(0, seats.length)
        .mapToObj(seat -> Arrays.stream(places).filter(it -> it == seat).count())
        .toList();
  }

  @Test
  void sharesFollowThreadsAndWhatIsHeldAlready() {
    assertEquals(List.of(2L, 6L), counts(8, new Seat(1, 0, 1000), new Seat(3, 0, 1000)));
    assertEquals(List.of(2L, 6L), counts(8, new Seat(2, 40, 1000), new Seat(2, 0, 1000)));
  }

  @Test
  void memoryComesBeforeBalance() {
    assertEquals(List.of(1L, 7L), counts(8, new Seat(8, 10, 29), new Seat(1, 0, 70)));
    assertTrue(
        Placement.deal(List.of(10L, 10L), List.of(new Seat(1, 0, 19), new Seat(1, 0, 9)))
            .isEmpty());
  }
}
