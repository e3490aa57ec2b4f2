package org.sonobem.geometry.mesh;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;

/** Orders triangles so that neighbours lie close in memory. */
final class Neighbourly {
  private Neighbourly() {}

  /** Breadth first, without those whose mates are negative, and with the chosen ones last. */
  static int[] order(int[] mates, int triangles, IntPredicate last) {
    BitSet listed = new BitSet();
    IntList order = new IntList();
    for (int seed = 0, done = 0; seed < triangles; seed++) {
      if (mates[3 * seed] >= 0 && !listed.get(seed) && !last.test(seed)) {
        listed.set(seed);
        order.add(seed);
      }
      for (; done < 3 * order.size(); done++) {
        int neighbour = mates[3 * order.get(done / 3) + done % 3] / 3;
        if (!listed.get(neighbour) && !last.test(neighbour)) {
          listed.set(neighbour);
          order.add(neighbour);
        }
      }
    }
    IntStream.range(0, triangles)
        .filter(t -> mates[3 * t] >= 0 && last.test(t))
        .forEach(order::add);
    return order.toArray();
  }
}
