package org.sonobem.geometry.repair;

import static org.sonobem.geometry.mesh.Triangles.next;
import static org.sonobem.geometry.mesh.Triangles.previous;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.Crossings.TrianglePair;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.SeparatingAxes;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Cuts triangles until they meet only in shared edges and vertices. Whatever comes within a
 * tolerance is made to coincide, so faces that rounding has parted leave no hairline gap. That may
 * cause new, tiny crossings, which further rounds cut. Pieces that coincide become one, with the
 * sum of their weights.
 */
final class Arrangement {
  private static final int ROUNDS = 30;

  /** After these rounds only true crossings are cut, and after those the tolerance grows. */
  private static final int SNAPPING_ROUNDS = 5;

  private static final int STEADY_ROUNDS = 8;
  private static final double GROWTH = 1.2;

  /** The rounds do not settle if one has this many times the pairs of any before. */
  private static final double DIVERGING = 1.3;

  private static final int FEW_PAIRS = 2000;

  private static final int MOST_NEW_VERTICES = 1_000_000;
  private static final long MOST_STEPS = 50_000_000;

  /** Triangles on one edge may lie on each other if their normals' cosine is beyond this. */
  private static final double PARALLEL = 0.99;

  /** The work that all attempts on one mesh may do together, in pairs of triangles. */
  static final class PairBudget {
    /** So many triangles can be searched in the time that one pair is cut. */
    private static final int SEARCHED = 30;

    private int pairs = 2_000_000;

    boolean isSpent() {
      return pairs <= 0;
    }
  }

  private final Soup soup;
  private final int mostVertices;
  private double tolerance;
  private final PairBudget budget;

  /** The triangles that the last round made, or could not mend. */
  private BitSet fresh = new BitSet();

  private Arrangement(Soup soup, double tolerance, PairBudget budget) {
    this.budget = budget;
    this.soup = soup;
    this.tolerance = tolerance;
    mostVertices = soup.vertexCount() + MOST_NEW_VERTICES;
  }

  /** Returns false if crossings remain when the limits are reached. */
  static boolean make(Soup soup, double tolerance, PairBudget budget) {
    return new Arrangement(soup, tolerance, budget).run();
  }

  private boolean run() {
    fresh.set(0, soup.triangleCount());
    mergeRepeats();
    int most = FEW_PAIRS;
    for (int round = 0; round < ROUNDS; round++) {
      Repair.report(soup.job, round / (double) ROUNDS, "cutting crossed triangles");
      tolerance *= round > STEADY_ROUNDS ? GROWTH : 1;
      List<TrianglePair> pairs = soup.triangleCount() == 0 ? List.of() : pairs(round);
      if (pairs.isEmpty()) {
        return true;
      }
      budget.pairs -= pairs.size() + soup.triangleCount() / PairBudget.SEARCHED;
      boolean diverging = round > 1 && pairs.size() > DIVERGING * most;
      if (budget.isSpent() || diverging || !cut(pairs)) {
        return false;
      }
      most = Math.max(most, pairs.size());
    }
    return false;
  }

  /** Thin walls and fine details that are sound stay, unless a cut comes near them. */
  private List<TrianglePair> pairs(int round) {
    Mesh mesh = soup.compact();
    double rounding = Crossings.rounding(mesh);
    Crossings.Criterion criterion = (a, b) -> meet(mesh, a, b, rounding, 1 - 1e-12);
    if (round == 0) {
      Pieces pieces = new Pieces(soup, soup.mates());
      criterion =
          (a, b) ->
              pieces.owner(a) == pieces.owner(b)
                  ? meet(mesh, a, b, rounding, 1 - 1e-12)
                  : meet(mesh, a, b, tolerance, PARALLEL);
    } else if (round < SNAPPING_ROUNDS) {
      criterion = (a, b) -> meet(mesh, a, b, tolerance, PARALLEL);
    }
    return Crossings.around(mesh, fresh::get, tolerance, criterion, budget.pairs, soup.job);
  }

  /** As {@link SeparatingAxes#meet}, for triangles that may face either way. */
  private static boolean meet(Mesh mesh, int first, int second, double gap, double parallel) {
    for (int i = 0; i < 3; i++) {
      int from = mesh.corner(first, i);
      int to = mesh.corner(first, next(i));
      for (int j = 0; j < 3; j++) {
        if (EdgeTable.undirectedKey(mesh.corner(second, j), mesh.corner(second, next(j)))
            == EdgeTable.undirectedKey(from, to)) {
          Vec3 a = mesh.vertex(from);
          Vec3 b = mesh.vertex(to);
          return Triangles.cosine(
                  Triangles.areaVector(a, b, mesh.position(first, previous(i))),
                  Triangles.areaVector(a, b, mesh.position(second, previous(j))))
              > parallel;
        }
      }
    }
    return SeparatingAxes.meet(mesh, first, second, gap);
  }

  private boolean cut(List<TrianglePair> pairs) {
    BitSet involved = Crossings.members(pairs);
    SnapPoints snaps = new SnapPoints(soup, tolerance);
    BitSet changed = weld(involved, snaps);
    changed.or(involved);
    Cuts cuts = new Cuts(soup, snaps, tolerance);
    int[] corners = soup.corners();
    for (int t = involved.nextSetBit(0); t >= 0; t = involved.nextSetBit(t + 1)) {
      for (int edge = 3 * t; edge < 3 * t + 3; edge++) {
        if (cuts.isNear(corners[previous(edge)], corners[edge], corners[next(edge)])) {
          cuts.addOnEdge(edge, corners[previous(edge)]);
        }
      }
    }
    for (TrianglePair pair : pairs) {
      soup.job.checkCancelled();
      if (isProper(corners, 3 * pair.first()) && isProper(corners, 3 * pair.second())) {
        intersect(pair.first(), pair.second(), cuts, snaps);
      }
    }
    if (!cuts.crossSegments(MOST_STEPS, mostVertices)) {
      return false;
    }
    IntList all = new IntList();
    IntList parents = new IntList();
    fresh = new BitSet();
    for (int t = 0; t < soup.triangleCount(); t++) {
      boolean isCut = isProper(corners, 3 * t) && cuts.touches(t);
      int[] pieces = isCut ? cuts.pieces(t) : Arrays.copyOfRange(corners, 3 * t, 3 * t + 3);
      for (int at = 0; at < pieces.length; at += 3) {
        if (isProper(pieces, at)) {
          fresh.set(parents.size(), isCut || changed.get(t));
          all.add(pieces[at], pieces[at + 1], pieces[at + 2]);
          parents.add(t);
        }
      }
    }
    soup.replace(all.toArray(), parents.toArray());
    mergeRepeats();
    return true;
  }

  /** Merges the close vertices of some triangles, and returns all triangles that this changed. */
  private BitSet weld(BitSet triangles, SnapPoints snaps) {
    int[] corners = soup.corners();
    BitSet vertices = new BitSet();
    triangles.stream()
        .forEach(t -> Arrays.stream(corners, 3 * t, 3 * t + 3).forEach(vertices::set));
    int[] targets = IntStream.range(0, soup.vertexCount()).toArray();
    vertices.stream().forEach(vertex -> targets[vertex] = snaps.of(vertex));
    BitSet changed = new BitSet();
    for (int corner = 0; corner < corners.length; corner++) {
      if (targets[corners[corner]] != corners[corner]) {
        corners[corner] = targets[corners[corner]];
        changed.set(corner / 3);
      }
    }
    return changed;
  }

  /** Two caps that cancel, as over the bore of a pipe, leave nothing. */
  private void mergeRepeats() {
    int[] before = IntStream.range(0, soup.triangleCount()).map(soup::weight).toArray();
    BitSet gone = soup.mergeRepeats();
    BitSet stillFresh = new BitSet();
    int kept = 0;
    for (int t = 0; t < before.length; t++) {
      if (soup.source(t) == Soup.ADDED && soup.weight(t) == 0 && before[t] != 0) {
        gone.set(t);
      }
      if (!gone.get(t)) {
        stillFresh.set(kept++, fresh.get(t));
      }
    }
    soup.keep(t -> !gone.get(t));
    fresh = stillFresh;
  }

  private static boolean isProper(int[] corners, int at) {
    return corners[at] != corners[at + 1]
        && corners[at + 1] != corners[at + 2]
        && corners[at + 2] != corners[at];
  }

  /** Finds the corners of what two triangles have in common, and cuts both along its outline. */
  private void intersect(int first, int second, Cuts cuts, SnapPoints snaps) {
    Set<Integer> common = new TreeSet<>();
    boolean[] settled = new boolean[6];
    int[] corners = soup.corners();
    for (int i = 0; i < 6; i++) {
      int corner = 3 * (i < 3 ? first : second) + i % 3;
      if (distance(soup.start(corner), i < 3 ? second : first) <= tolerance) {
        common.add(corners[corner]);
        settled[i] = true;
        settled[previous(i)] = true;
      }
    }
    for (int i = 0; i < 9; i++) {
      int p = 3 * first + i / 3;
      int q = 3 * second + i % 3;
      Vec3 point =
          Triangles.passing(soup.start(p), soup.end(p), soup.start(q), soup.end(q), tolerance);
      if (point != null) {
        int vertex = snaps.at(point);
        common.add(vertex);
        cuts.addOnEdge(p, vertex);
        cuts.addOnEdge(q, vertex);
        settled[i / 3] = true;
        settled[3 + i % 3] = true;
      }
    }
    for (int i = 0; i < 6; i++) {
      if (!settled[i]) {
        pierce(3 * (i < 3 ? first : second) + i % 3, i < 3 ? second : first, common, cuts, snaps);
      }
    }
    for (int vertex : common) {
      cuts.add(first, vertex);
      cuts.add(second, vertex);
    }
    outline(common.stream().mapToInt(Integer::intValue).toArray(), first, second, cuts);
  }

  private void pierce(int edge, int triangle, Set<Integer> common, Cuts cuts, SnapPoints snaps) {
    Vec3 normal = soup.areaVector(triangle);
    Vec3 from = soup.start(edge);
    Vec3 to = soup.end(edge);
    double above = from.minus(soup.start(3 * triangle)).dot(normal);
    double below = to.minus(soup.start(3 * triangle)).dot(normal);
    if (above * below < 0) {
      Vec3 point = from.plus(to.minus(from).times(above / (above - below)));
      if (distance(point, triangle) <= 1e-3 * tolerance) {
        int vertex = snaps.at(point);
        common.add(vertex);
        cuts.addOnEdge(edge, vertex);
      }
    }
  }

  /** The common part is a segment, or a polygon whose sides lie along the triangles' edges. */
  private void outline(int[] common, int first, int second, Cuts cuts) {
    int[] ends = farthest(common);
    if (ends.length == 0) {
      return;
    }
    if (Arrays.stream(common).allMatch(vertex -> cuts.isNear(vertex, ends[0], ends[1]))) {
      cuts.addSegment(first, ends[0], ends[1]);
      cuts.addSegment(second, ends[0], ends[1]);
      return;
    }
    int[] corners = soup.corners();
    for (int i = 0; i < 6; i++) {
      int edge = 3 * (i < 3 ? first : second) + i % 3;
      int[] side =
          farthest(
              Arrays.stream(common)
                  .filter(vertex -> cuts.isNear(vertex, corners[edge], corners[next(edge)]))
                  .toArray());
      if (side.length > 0) {
        cuts.addSegment(i < 3 ? second : first, side[0], side[1]);
      }
    }
  }

  /** The two vertices that are farthest apart; none if there are no two. */
  private int[] farthest(int[] vertices) {
    int[] ends = {};
    double longest = 0;
    for (int i = 0; i < vertices.length; i++) {
      for (int j = 0; j < i; j++) {
        double length = soup.vertex(vertices[i]).distanceTo(soup.vertex(vertices[j]));
        if (length > longest) {
          longest = length;
          ends = new int[] {vertices[i], vertices[j]};
        }
      }
    }
    return ends;
  }

  private double distance(Vec3 point, int triangle) {
    int at = 3 * triangle;
    return point.distanceTo(
        Triangles.nearestPoint(point, soup.start(at), soup.start(at + 1), soup.start(at + 2)));
  }
}
