package org.sonobem.geometry.repair;

import static org.sonobem.geometry.mesh.Triangles.next;
import static org.sonobem.geometry.mesh.Triangles.previous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Makes a closed, oriented surface a manifold where it touches itself. No sound passes between
 * solids that share an edge, so the edge becomes a thin neck. A shared point neither joins nor
 * seals anything, so its fans are drawn apart.
 */
final class Pinches {
  /** The longest step of a vertex, as a share of its edges and of the mesh's size. */
  private static final double LOCAL_STEP = 0.2;

  private static final double LONGEST_STEP = 1e-3;
  private static final int ATTEMPTS = 12;

  /** The corners round one of the vertices that share a place, and the way into their cone. */
  private record Fan(int[] corners, Vec3 place, Vec3 inward, double step) {}

  private final Soup soup;
  private int edges;
  private int vertices;
  private double moved;

  Pinches(Soup soup) {
    this.soup = soup;
  }

  /** What crosses afterwards is for the caller to find. */
  void mend(int[] mates, RepairLog log) {
    BitSet middles = new BitSet();
    boolean branched = Manifold.has(mates, EdgeTable.BRANCHED);
    if (branched) {
      splitBranchedEdges(mates, middles);
    }
    List<Fan> fans = fans(branched ? soup.mates() : mates, middles);
    if (!fans.isEmpty()) {
      drawApart(fans);
    }
    log.reshape("thickened %s", edges, "pinched edge", "pinched edges");
    log.reshape("opened %s", vertices, "pinched vertex", "pinched vertices");
    log.move(moved);
  }

  /** Gives the two triangles round each empty wedge a middle vertex of their own. */
  private void splitBranchedEdges(int[] mates, BitSet all) {
    int[] corners = soup.corners();
    int[] cycles = soup.cycles();
    int[] middles = new int[corners.length];
    for (int edge = 0; edge < corners.length; edge++) {
      if (mates[edge] != EdgeTable.BRANCHED || middles[edge] > 0) {
        continue;
      }
      soup.job.checkCancelled();
      edges++;
      int[] wheel = SpaceCells.wheel(soup, cycles, edge);
      for (int i = 0; i < wheel.length; i++) {
        if (corners[wheel[i]] == corners[edge]) {
          int middle = soup.addVertex(Triangles.midpoint(soup.start(edge), soup.end(edge)));
          middles[wheel[i]] = middle;
          middles[wheel[(i + 1) % wheel.length]] = middle;
          all.set(middle);
        }
      }
    }
    IntList split = new IntList();
    IntList parents = new IntList();
    for (int at = 0; at < corners.length; at += 3) {
      int[] triangle = Arrays.copyOfRange(corners, at, at + 3);
      split(triangle, Arrays.copyOfRange(middles, at, at + 3), split);
      while (parents.size() < split.size() / 3) {
        parents.add(at / 3);
      }
    }
    soup.replace(split.toArray(), parents.toArray());
  }

  private static void split(int[] triangle, int[] middles, IntList pieces) {
    for (int i = 0; i < 3; i++) {
      if (middles[i] > 0) {
        int apex = triangle[previous(i)];
        int[] first = {triangle[i], middles[i], apex};
        int[] second = {middles[i], triangle[next(i)], apex};
        split(first, new int[] {0, 0, middles[previous(i)]}, pieces);
        split(second, new int[] {0, middles[next(i)], 0}, pieces);
        return;
      }
    }
    pieces.add(triangle[0], triangle[1], triangle[2]);
  }

  private List<Fan> fans(int[] mates, BitSet middles) {
    int[] corners = soup.corners();
    int[] counts = new int[soup.vertexCount()];
    boolean[] walked = new boolean[corners.length];
    IntList starts = new IntList();
    for (int start = 0; start < corners.length; start++) {
      if (!walked[start]) {
        starts.add(start);
        vertices += ++counts[corners[start]] == 2 ? 1 : 0;
        for (int edge = start; !walked[edge]; edge = next(mates[edge])) {
          walked[edge] = true;
        }
      }
    }
    List<Fan> fans = new ArrayList<>();
    for (int start : starts.toArray()) {
      if (counts[corners[start]] > 1 || middles.get(corners[start])) {
        fans.add(fan(start, mates));
      }
    }
    return fans;
  }

  /** The mean direction along a fan is zero if it is flat, so the sharper of two gives way. */
  private Fan fan(int start, int[] mates) {
    Vec3 place = soup.start(start);
    IntList corners = new IntList();
    Vec3 sum = Vec3.ZERO;
    double angles = 0;
    double lengths = 0;
    for (int edge = start; edge != start || corners.size() == 0; edge = next(mates[edge])) {
      corners.add(edge);
      Vec3 first = soup.end(edge).minus(place);
      Vec3 second = soup.apex(edge).minus(place);
      double angle = Math.acos(Triangles.cosine(first, second));
      Vec3 middle = first.unit().plus(second.unit());
      if (middle.length() > 0) {
        sum = sum.plus(middle.unit().times(2 * Math.sin(angle / 2)));
      }
      angles += angle;
      lengths += first.length();
    }
    Vec3 inward = angles > 0 ? sum.times(1 / angles) : sum;
    return new Fan(corners.toArray(), place, inward, LOCAL_STEP * lengths / corners.size());
  }

  /** A fan that then meets something tries shorter steps, and other directions. */
  private void drawApart(List<Fan> fans) {
    SplittableRandom random = new SplittableRandom(1);
    double longest = LONGEST_STEP * soup.compact().bounds().diameter();
    List<Fan> pending = fans;
    for (int attempt = 0; attempt < ATTEMPTS && !pending.isEmpty(); attempt++) {
      Repair.report(soup.job, attempt / (double) ATTEMPTS, "opening pinches");
      BitSet changed = new BitSet();
      for (Fan fan : pending) {
        Vec3 noise =
            new Vec3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
        Vec3 step =
            fan.inward()
                .plus(noise.times(attempt % 2 * 0.5))
                .times(Math.min(longest, fan.step()) * Math.pow(0.5, attempt - attempt % 2));
        int vertex = soup.addVertex(fan.place().plus(step));
        moved = Math.max(moved, step.length());
        for (int corner : fan.corners()) {
          soup.corners()[corner] = vertex;
          changed.set(corner / 3);
        }
      }
      BitSet faulty = Crossings.triangles(soup.compact(), changed::get, soup.job);
      pending =
          fans.stream()
              .filter(fan -> Arrays.stream(fan.corners()).anyMatch(c -> faulty.get(c / 3)))
              .toList();
    }
  }
}
