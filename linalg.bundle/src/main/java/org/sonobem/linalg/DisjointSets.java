package org.sonobem.linalg;

import java.util.stream.IntStream;

/** Numbers in sets that can be joined. The lowest number of a set stands for it. */
public final class DisjointSets {
  private final int[] leaders;

  public DisjointSets(int count) {
    leaders = IntStream.range(0, count).toArray();
  }

  public int find(int member) {
    int at = member;
    while (leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }

  public void join(int first, int second) {
    int a = find(first);
    int b = find(second);
    leaders[Math.max(a, b)] = Math.min(a, b);
  }

  /** The set of each member, counted from 0 in the order of their lowest members. */
  public int[] numbered() {
    int[] numbers = new int[leaders.length];
    int count = 0;
    for (int member = 0; member < numbers.length; member++) {
      int leader = find(member);
      numbers[member] = leader == member ? count++ : numbers[leader];
    }
    return numbers;
  }
}
