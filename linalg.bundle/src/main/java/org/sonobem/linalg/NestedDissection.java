package org.sonobem.linalg;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.SparseMatrix;

/**
 * Orders the vertices of a graph so that elimination fills little: a small separator comes last,
 * after the two parts that it leaves, each ordered likewise. Separators are fronts of breadth-first
 * searches, which on a triangulated surface are nearly shortest lines. See George, SIAM J. Numer.
 * Anal. 10 (1973) 345–363.
 */
final class NestedDissection {
  private static final int LEAF_SIZE = 20;
  private static final int SEARCHES = 5;

  /** A level of the search from {@code source}. */
  private record Cut(int source, int level, double cost) {}

  /** The vertex at each place, and the place of each vertex. */
  final int[] order;

  final int[] place;

  private final SparseMatrix graph;

  private final int[] level;
  private final int[] nearestSource;
  private final int[] queue;
  private final BitSet groupStarts = new BitSet();

  NestedDissection(SparseMatrix graph, Job job) {
    this.graph = graph;
    int size = graph.size();
    order = IntStream.range(0, size).toArray();
    place = order.clone();
    level = new int[size];
    nearestSource = new int[size];
    queue = new int[size];
    groupStarts.set(size);
    Deque<int[]> ranges = new ArrayDeque<>();
    ranges.push(new int[] {0, size});
    while (!ranges.isEmpty()) {
      job.checkCancelled();
      int[] range = ranges.pop();
      dissect(range[0], range[1], ranges);
    }
  }

  /** The first place of each separator or leaf, and then the number of vertices. */
  int[] groupStarts() {
    return groupStarts.stream().toArray();
  }

  private void dissect(int from, int to, Deque<int[]> ranges) {
    groupStarts.set(from);
    if (to - from <= LEAF_SIZE) {
      return;
    }
    int reached = search(order[from], from, to);
    if (reached < to - from) {
      partition(from, to, vertex -> level[vertex] >= 0);
      ranges.push(new int[] {from, from + reached});
      ranges.push(new int[] {from + reached, to});
      return;
    }
    Cut cut = bestCut(from, to);
    if (cut.level < 0) {
      return;
    }
    search(cut.source, from, to);
    int near =
        partition(
            from,
            to,
            v -> level[v] < cut.level || (level[v] == cut.level && !leadsOn(v, from, to)));
    int far = partition(near, to, vertex -> level[vertex] > cut.level);
    groupStarts.set(far);
    ranges.push(new int[] {from, near});
    ranges.push(new int[] {near, far});
  }

  /** Tries sources that lie far from each other, beginning at the end of the last search. */
  private Cut bestCut(int from, int to) {
    int size = to - from;
    Cut best = new Cut(-1, -1, Double.POSITIVE_INFINITY);
    int source = queue[size - 1];
    for (int attempt = 0; attempt < SEARCHES; attempt++) {
      search(source, from, to);
      int[] counts = new int[level[queue[size - 1]] + 1];
      int[] separating = new int[counts.length];
      int farthest = source;
      for (int i = 0; i < size; i++) {
        int vertex = queue[i];
        counts[level[vertex]]++;
        separating[level[vertex]] += leadsOn(vertex, from, to) ? 1 : 0;
        nearestSource[vertex] =
            attempt == 0 ? level[vertex] : Math.min(nearestSource[vertex], level[vertex]);
        farthest = nearestSource[vertex] >= nearestSource[farthest] ? vertex : farthest;
      }
      int upTo = counts[0];
      for (int cut = 1; cut < counts.length - 1; cut++) {
        upTo += counts[cut];
        double cost = separating[cut] / ((double) (upTo - separating[cut]) * (size - upTo));
        best = cost < best.cost ? new Cut(source, cut, cost) : best;
      }
      source = farthest;
    }
    return best;
  }

  private boolean leadsOn(int vertex, int from, int to) {
    for (int entry = graph.rowStart()[vertex]; entry < graph.rowStart()[vertex + 1]; entry++) {
      int next = graph.columns()[entry];
      if (level[next] > level[vertex] && place[next] >= from && place[next] < to) {
        return true;
      }
    }
    return false;
  }

  /** Sets the levels of a range, −1 where the source does not reach, and counts the others. */
  private int search(int source, int from, int to) {
    for (int i = from; i < to; i++) {
      level[order[i]] = -1;
    }
    level[source] = 0;
    queue[0] = source;
    int reached = 1;
    for (int head = 0; head < reached; head++) {
      int vertex = queue[head];
      for (int entry = graph.rowStart()[vertex]; entry < graph.rowStart()[vertex + 1]; entry++) {
        int next = graph.columns()[entry];
        if (level[next] < 0 && place[next] >= from && place[next] < to) {
          level[next] = level[vertex] + 1;
          queue[reached++] = next;
        }
      }
    }
    return reached;
  }

  /** Moves the vertices that pass the test to the front of the range, and returns their end. */
  private int partition(int from, int to, IntPredicate first) {
    int end = from;
    for (int i = from; i < to; i++) {
      int vertex = order[i];
      if (first.test(vertex)) {
        order[i] = order[end];
        place[order[i]] = i;
        order[end] = vertex;
        place[vertex] = end++;
      }
    }
    return end;
  }
}
