package org.sonobem.geometry.repair;

import static org.sonobem.geometry.mesh.Triangles.next;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonobem.api.Job;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Triangles;

/** Follows the open edges of a soup round its holes. */
final class Rims {
  /**
   * A loop that passes no vertex twice.
   *
   * @param edges the half-edge from each vertex to the next, which may run either way
   */
  record RimLoop(int[] vertices, int[] edges) {}

  /** How many vertices the search for a way back along branched edges may visit. */
  private static final int LONGEST_DETOUR = 2000;

  private final int[] corners;
  private final int[] mates;
  private final Job job;
  private final Map<Integer, List<Integer>> open = new HashMap<>();
  private final Map<Integer, List<Integer>> branched = new HashMap<>();
  private final BitSet used = new BitSet();
  private final List<RimLoop> loops = new ArrayList<>();

  private Rims(Soup soup, int[] mates) {
    corners = soup.corners();
    this.mates = mates;
    job = soup.job;
    for (int edge = 0; edge < mates.length; edge++) {
      if (mates[edge] < 0) {
        Map<Integer, List<Integer>> at = mates[edge] == EdgeTable.OPEN ? open : branched;
        at.computeIfAbsent(corners[edge], v -> new ArrayList<>()).add(edge);
        at.computeIfAbsent(corners[next(edge)], v -> new ArrayList<>()).add(edge);
      }
    }
  }

  static List<RimLoop> of(Soup soup, int[] mates) {
    Rims rims = new Rims(soup, mates);
    // Chains that end at a branched edge must be followed from an end.
    rims.open.forEach(
        (vertex, edges) -> {
          if (edges.stream().filter(edge -> !rims.used.get(edge)).count() % 2 == 1) {
            rims.follow(vertex);
          }
        });
    rims.open.keySet().forEach(rims::follow);
    return rims.loops;
  }

  private void follow(int start) {
    List<Integer> vertices = new ArrayList<>(List.of(start));
    List<Integer> edges = new ArrayList<>();
    Map<Integer, Integer> places = new HashMap<>(Map.of(start, 0));
    int at = start;
    for (int edge = onward(at, -1); edge >= 0; edge = onward(at, edge)) {
      job.checkCancelled();
      used.set(edge);
      edges.add(edge);
      at = otherEnd(edge, at);
      Integer place = places.putIfAbsent(at, vertices.size());
      if (place == null) {
        vertices.add(at);
      } else {
        addLoop(vertices.subList(place, vertices.size()), edges.subList(place, edges.size()));
        edges.subList(place, edges.size()).clear();
        vertices.subList(place + 1, vertices.size()).forEach(places::remove);
        vertices.subList(place + 1, vertices.size()).clear();
      }
    }
    if (!edges.isEmpty()) {
      closeAlongBranches(vertices, edges, places);
    }
  }

  /** Where holes touch, a rim goes on with another fan, and runs the same way if it can. */
  private int onward(int vertex, int arrival) {
    List<Integer> edges = open.getOrDefault(vertex, List.of());
    int sameFan = arrival < 0 || edges.size() <= 2 ? -1 : acrossFan(vertex, arrival);
    int best = -1;
    double bestRank = -1;
    for (int edge : edges) {
      boolean alike = arrival < 0 || (corners[edge] == vertex) != (corners[arrival] == vertex);
      double rank = (edge == sameFan ? 0 : 1) + (alike ? 2 : 0);
      if (!used.get(edge) && rank > bestRank) {
        best = edge;
        bestRank = rank;
      }
    }
    return best;
  }

  private int acrossFan(int vertex, int first) {
    int edge = first;
    while (true) {
      edge = corners[edge] == vertex ? Triangles.previous(edge) : next(edge);
      if (mates[edge] < 0) {
        return edge;
      }
      edge = mates[edge];
    }
  }

  /** Closes a chain by the fewest branched edges. */
  private void closeAlongBranches(
      List<Integer> vertices, List<Integer> edges, Map<Integer, Integer> places) {
    int start = vertices.get(0);
    int end = vertices.get(vertices.size() - 1);
    Map<Integer, Integer> arrivals = new HashMap<>();
    Deque<Integer> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty() && !arrivals.containsKey(end) && arrivals.size() < LONGEST_DETOUR) {
      int vertex = queue.remove();
      for (int edge : branched.getOrDefault(vertex, List.of())) {
        int other = otherEnd(edge, vertex);
        if ((other == end || !places.containsKey(other))
            && arrivals.putIfAbsent(other, edge) == null) {
          queue.add(other);
        }
      }
    }
    int at = end;
    for (Integer edge = arrivals.get(at); edge != null; edge = arrivals.get(at)) {
      edges.add(edge);
      at = otherEnd(edge, at);
      vertices.add(at);
    }
    if (at == start) {
      addLoop(vertices.subList(0, edges.size()), edges);
    }
  }

  private void addLoop(List<Integer> vertices, List<Integer> edges) {
    int[] ring = vertices.stream().mapToInt(it -> it).toArray();
    loops.add(new RimLoop(ring, edges.stream().mapToInt(it -> it).toArray()));
  }

  private int otherEnd(int edge, int vertex) {
    return corners[edge] == vertex ? corners[next(edge)] : corners[edge];
  }
}
