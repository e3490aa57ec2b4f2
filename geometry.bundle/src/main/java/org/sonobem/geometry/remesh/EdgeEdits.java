package org.sonobem.geometry.remesh;

import static org.sonobem.geometry.mesh.EditableMesh.CORNER;
import static org.sonobem.geometry.mesh.EditableMesh.SMOOTH;
import static org.sonobem.geometry.mesh.Triangles.next;
import static org.sonobem.geometry.mesh.Triangles.previous;

import java.util.BitSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.IntList;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.EditableMesh;
import org.sonobem.geometry.mesh.Junction;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Passes of splits, collapses and flips that keep a body's shape, creases and topology. A pass goes
 * by number, not by length, and compares with some slack, so that rounding breaks no ties.
 */
final class EdgeEdits {
  /** Edges are split above this stretch. */
  static final double LONG = 1.37;

  /** Edges are collapsed below this stretch. */
  static final double SHORT = 0.67;

  private static final double SLACK = 1e-3;

  /** The longest edge that a collapse may leave; flips and smoothing then shorten it. */
  private static final double LONGEST_LEFT = 1.63;

  /** An edge so short goes whatever lengths it leaves, or rows of slivers would stay. */
  private static final double TINY = 0.31;

  private static final double UNWATCHED = 0.5;
  private static final double LEAST_COSINE = 0.61;
  private static final double LEVEL_COSINE = 0.87;
  private static final double DEEPEST_FLIP = 0.21;

  private final EditableMesh mesh;
  private final @Nullable DeviationLimit limit;
  private final Predicate<Vec3> fixed;
  private final Job job;
  private @Nullable TriangleTree spared;

  /** With a limit, no edit takes the surface beyond it. */
  EdgeEdits(EditableMesh mesh, @Nullable DeviationLimit limit, Predicate<Vec3> fixed, Job job) {
    this.fixed = fixed;
    this.mesh = mesh;
    this.limit = limit;
    this.job = job;
  }

  /** From now on, no edit moves the surface near these triangles. */
  void spare(Mesh triangles) {
    spared = triangles.triangleCount() == 0 ? null : new TriangleTree(triangles);
  }

  /** Whether both its ends must stay, and so the edge too. */
  boolean isFixed(int edge) {
    return fixed.test(mesh.position(mesh.from(edge))) && fixed.test(mesh.position(mesh.to(edge)));
  }

  boolean isEditable(int edge) {
    return mesh.isLeading(edge) && !isFixed(edge);
  }

  /** Splits the long edges that are the longest of their triangles. */
  int splitLong() {
    IntList chosen = new IntList();
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (isEditable(edge)
          && (isChord(edge)
              || (mesh.stretch(edge) > LONG && (isLongest(edge) || isLongest(mesh.mate(edge)))))) {
        chosen.add(edge);
      }
    }
    int before = mesh.vertexCount();
    // A split renumbers one other edge of each triangle, which then waits for the next pass.
    for (int edge : chosen.toArray()) {
      if (mesh.from(edge) < before && mesh.to(edge) < before) {
        mesh.split(edge);
      }
    }
    return mesh.vertexCount() - before;
  }

  /** An edge from rim to rim would tie a sheet's faces together, or lie in a mirror. */
  private boolean isChord(int edge) {
    return !mesh.isRim(edge) && mesh.isOnRim(mesh.from(edge)) && mesh.isOnRim(mesh.to(edge));
  }

  private boolean isLongest(int edge) {
    double stretch = mesh.stretch(edge) * (1 + SLACK);
    return stretch > mesh.stretch(next(edge)) && stretch > mesh.stretch(previous(edge));
  }

  /** Collapses short edges, at most one at each vertex, so that a mesh coarsens evenly. */
  int collapseShort() {
    BitSet touched = new BitSet();
    int count = 0;
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      if (touched.get(vertex) || mesh.vertexCrease(vertex) == CORNER) {
        continue;
      }
      int shortest = -1;
      double least = SHORT;
      double leastOfAll = SHORT;
      for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
        if (mayRemoveStart(edge)) {
          double stretch = mesh.stretch(edge);
          leastOfAll = Math.min(leastOfAll, stretch);
          if (stretch < least * (1 - SLACK) && !touched.get(mesh.to(edge))) {
            shortest = edge;
            least = stretch;
          }
        }
      }
      if (shortest >= 0 && least < 2.1 * leastOfAll && collapse(shortest, touched)) {
        count++;
      }
    }
    return count;
  }

  /** Collapses an edge if that is safe, and then marks both its vertices. */
  boolean collapse(int edge, BitSet touched) {
    int start = mesh.from(edge);
    int end = mesh.to(edge);
    boolean alike = mesh.vertexCrease(start) == mesh.vertexCrease(end);
    Vec3 target = Triangles.midpoint(mesh.position(alike ? start : end), mesh.position(end));
    int[] junction = Junction.of(mesh, edge);
    for (int each : junction) {
      if (!mayCollapse(each, target, alike)) {
        return false;
      }
    }
    for (int each : junction) {
      int removed = mesh.from(each);
      int kept = mesh.to(each);
      mesh.setSize(kept, (mesh.size(kept) + mesh.size(removed)) / 2);
      mesh.collapse(each);
      mesh.move(kept, target);
      touched.set(removed);
      touched.set(kept);
    }
    return true;
  }

  private boolean mayCollapse(int edge, Vec3 target, boolean alike) {
    int removed = mesh.from(edge);
    int kept = mesh.to(edge);
    return mayRemoveStart(edge)
        && keepsTopology(edge)
        && (mesh.stretch(edge) < TINY
            || !(leavesLongEdge(removed, target) || (alike && leavesLongEdge(kept, target))))
        && keepsShape(removed, target, kept)
        && (!alike || keepsShape(kept, target, removed));
  }

  /** A vertex on a crease may only slide along it. */
  private boolean mayRemoveStart(int edge) {
    int crease = mesh.vertexCrease(mesh.from(edge));
    return crease == SMOOTH || crease == mesh.edgeCrease(edge);
  }

  private boolean keepsTopology(int edge) {
    return !joinsCreases(edge)
        && !joinsCreases(mesh.mate(edge))
        && mesh.canCollapse(edge)
        && !makesChord(edge);
  }

  private boolean makesChord(int edge) {
    int start = mesh.from(edge);
    if (mesh.isOnRim(start) || !mesh.isOnRim(mesh.to(edge))) {
      return false;
    }
    for (int out = mesh.leaving(start); out >= 0; out = mesh.around(out)) {
      int other = mesh.to(out);
      if (out != edge
          && other != mesh.apex(edge)
          && other != mesh.apex(mesh.mate(edge))
          && mesh.isOnRim(other)) {
        return true;
      }
    }
    return false;
  }

  private boolean joinsCreases(int edge) {
    return mesh.edgeCrease(next(edge)) != SMOOTH && mesh.edgeCrease(previous(edge)) != SMOOTH;
  }

  private boolean leavesLongEdge(int vertex, Vec3 target) {
    for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
      int other = mesh.to(edge);
      double wanted = (mesh.size(vertex) + mesh.size(other)) / 2;
      if (target.distanceTo(mesh.position(other)) > LONGEST_LEFT * wanted) {
        return true;
      }
    }
    return false;
  }

  /** Whether a vertex and its twins can move. */
  boolean mayMove(int vertex, Vec3 target) {
    for (int twin = mesh.twin(vertex); twin != vertex; twin = mesh.twin(twin)) {
      if (!keepsShape(twin, target, -1)) {
        return false;
      }
    }
    return keepsShape(vertex, target, -1);
  }

  /**
   * Whether a vertex can move without turning over or flattening a triangle.
   *
   * @param partner a vertex whose triangles do not count, or -1
   */
  private boolean keepsShape(int vertex, Vec3 target, int partner) {
    Vec3 here = mesh.position(vertex);
    for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
      if (mesh.to(edge) == partner || mesh.apex(edge) == partner || mesh.isGhost(edge)) {
        continue;
      }
      Vec3 b = mesh.position(mesh.to(edge));
      Vec3 c = mesh.position(mesh.apex(edge));
      Vec3 before = Triangles.areaVector(here, b, c);
      Vec3 after = Triangles.areaVector(target, b, c);
      double squaredArea = after.dot(after);
      if (squaredArea < 0.011 * before.dot(before)) {
        return false;
      }
      if (Triangles.cosine(before, after) < LEAST_COSINE && !levels(vertex, edge, target)) {
        return false;
      }
    }
    return (spared == null || !isSpared(target, reach(vertex)))
        && (limit == null || staysWithin(limit, vertex, target, partner));
  }

  private boolean isSpared(Vec3 place, double radius) {
    return spared != null && spared.nearest(place, radius, any -> true).triangle() >= 0;
  }

  private double reach(int vertex) {
    double reach = 0;
    for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
      reach = mesh.isGhost(edge) ? reach : Math.max(reach, mesh.length(edge));
    }
    return reach;
  }

  private boolean staysWithin(DeviationLimit limit, int vertex, Vec3 target, int partner) {
    if (!isWatched(limit, target, reach(vertex), vertex)) {
      return true;
    }
    job.checkCancelled();
    double after = excess(limit, vertex, target, partner);
    // A split may reveal an excess that was there already, and edits must be free to lessen it.
    return after <= 1 || after < excess(limit, vertex, mesh.position(vertex), -1);
  }

  /** Sizes allow for the limit, so triangles far below theirs sag by a small part of it. */
  private boolean isWatched(DeviationLimit limit, Vec3 place, double reach, int vertex) {
    return (reach > UNWATCHED * mesh.size(vertex) || limit.isOverheard(place))
        && limit.isTightNear(place, reach);
  }

  private double excess(DeviationLimit limit, int vertex, Vec3 place, int partner) {
    double excess = limit.excess(place, mesh.areaVectorAround(vertex));
    for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
      if (mesh.to(edge) != partner && mesh.apex(edge) != partner && !mesh.isGhost(edge)) {
        Vec3 b = mesh.position(mesh.to(edge));
        excess = Math.max(excess, limit.excess(place, b, mesh.position(mesh.apex(edge))));
      }
    }
    return excess;
  }

  /** Whether a move lays a triangle that stood askew, as noise leaves them, into the surface. */
  private boolean levels(int vertex, int edge, Vec3 target) {
    Vec3 after =
        Triangles.areaVector(target, mesh.position(mesh.to(edge)), mesh.position(mesh.apex(edge)));
    return mesh.vertexCrease(vertex) == SMOOTH
        && Triangles.cosine(after, mesh.areaVectorAround(vertex)) > LEAST_COSINE;
  }

  /** Flips edges towards a Delaunay mesh. */
  void flipAll() {
    IntList pending = new IntList();
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (mesh.isLeading(edge)) {
        flipIfBetter(edge, pending);
      }
    }
    // The bound keeps the work linear; a later pass does what is left.
    for (int i = 0; i < Math.min(pending.size(), 4L * mesh.edgeCount()); i++) {
      flipIfBetter(pending.get(i), pending);
    }
  }

  private void flipIfBetter(int edge, IntList pending) {
    if (mesh.edgeCrease(edge) == SMOOTH
        && hasWideAngles(edge)
        && !isFixed(edge)
        && flipKeepsShape(edge)) {
      mesh.flip(edge);
      pending.add(next(edge));
      pending.add(previous(edge));
      pending.add(next(mesh.mate(edge)));
      pending.add(previous(mesh.mate(edge)));
    }
  }

  /** Whether the two angles that face an edge add up to more than a straight one. */
  private boolean hasWideAngles(int edge) {
    Vec3 a = mesh.position(mesh.from(edge));
    Vec3 b = mesh.position(mesh.to(edge));
    Vec3 c = mesh.position(mesh.apex(edge));
    Vec3 d = mesh.position(mesh.apex(mesh.mate(edge)));
    double atC = a.minus(c).dot(b.minus(c));
    double atD = a.minus(d).dot(b.minus(d));
    return (atC < 0 || atD < 0)
        && atC / Triangles.areaVector(a, b, c).length()
                + atD / Triangles.areaVector(a, b, d).length()
            < -SLACK;
  }

  private boolean flipKeepsShape(int edge) {
    int mate = mesh.mate(edge);
    Vec3 a = mesh.position(mesh.from(edge));
    Vec3 b = mesh.position(mesh.to(edge));
    Vec3 c = mesh.position(mesh.apex(edge));
    Vec3 d = mesh.position(mesh.apex(mate));
    Vec3 across = b.minus(a).cross(d.minus(c));
    double size = Math.min(mesh.size(mesh.from(edge)), mesh.size(mesh.to(edge)));
    double before = Triangles.cosine(mesh.areaVector(edge), mesh.areaVector(mate));
    double after = Triangles.cosine(Triangles.areaVector(d, c, a), Triangles.areaVector(c, d, b));
    if ((mesh.isOnRim(mesh.apex(edge)) && mesh.isOnRim(mesh.apex(mate)))
        || after < Math.min(LEVEL_COSINE, before)
        || Math.abs(across.dot(c.minus(a))) >= DEEPEST_FLIP * size * across.length()) {
      return false;
    }
    if (!mesh.canFlip(edge) || isSpared(Triangles.midpoint(c, d), a.distanceTo(b) / 2)) {
      return false;
    }
    if (limit == null
        || !isWatched(limit, Triangles.midpoint(c, d), c.distanceTo(d), mesh.from(edge))) {
      return true;
    }
    job.checkCancelled();
    double excess = Math.max(limit.excess(d, c, a), limit.excess(c, d, b));
    return excess <= 1 || excess < Math.max(limit.excess(a, b, c), limit.excess(b, a, d));
  }
}
