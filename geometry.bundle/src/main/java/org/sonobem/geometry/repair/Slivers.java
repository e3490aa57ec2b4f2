package org.sonobem.geometry.repair;

import static org.sonobem.geometry.mesh.Triangles.next;
import static org.sonobem.geometry.mesh.Triangles.previous;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.Crossings.TrianglePair;
import org.sonobem.geometry.mesh.EditableMesh;
import org.sonobem.geometry.mesh.ParallelLoop;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Removes triangles that are thinner than a tolerance from a closed manifold: by collapsing the
 * short edge, or else by flipping the long one. Either moves the surface by about that tolerance.
 */
final class Slivers {
  private static final int PASSES = 30;

  /** An edge of up to this many tolerances is collapsed. */
  private static final double SHORT = 2;

  private final EditableMesh mesh;
  private final double tolerance;

  /** The vertices whose slivers are to go. They spread along slivers. */
  private final BitSet chosen = new BitSet();

  private final BitSet edited = new BitSet();

  private Slivers(Mesh surface, double tolerance) {
    mesh = new EditableMesh(surface, 1);
    this.tolerance = tolerance;
  }

  /** Whether each of some crossings is at or next to a sliver. */
  static boolean mayExplain(Mesh mesh, List<TrianglePair> crossings, double tolerance, Job job) {
    boolean[] onSliver = new boolean[mesh.vertexCount()];
    ParallelLoop.forEach(
        mesh.triangleCount(),
        job,
        t -> {
          if (Triangles.height(mesh.position(t, 0), mesh.position(t, 1), mesh.position(t, 2))
              < tolerance) {
            IntStream.range(0, 3).forEach(i -> onSliver[mesh.corner(t, i)] = true);
          }
        });
    IntPredicate near = t -> IntStream.range(0, 3).anyMatch(i -> onSliver[mesh.corner(t, i)]);
    return crossings.stream().allMatch(pair -> near.test(pair.first()) || near.test(pair.second()));
  }

  /** Removes the slivers at and next to the given triangles, and returns how many there were. */
  static int remove(Soup soup, IntPredicate triangles, double tolerance) {
    Slivers slivers = new Slivers(soup.compact(), tolerance);
    int[] corners = soup.corners();
    for (int corner = 0; corner < corners.length; corner++) {
      if (triangles.test(corner / 3)) {
        slivers.chosen.set(corners[corner]);
      }
    }
    for (int pass = 0; pass < PASSES; pass++) {
      Repair.report(soup.job, pass / (double) PASSES, "removing slivers");
      if (!slivers.pass(soup.job)) {
        break;
      }
    }
    Arrays.setAll(soup.tags(), slivers.mesh::tag);
    Arrays.setAll(corners, slivers.mesh::from);
    soup.keep(slivers::exists);
    return slivers.edited.cardinality();
  }

  /** The longest goes first, since in a stack of slivers it lies next to a sound triangle. */
  private boolean pass(Job job) {
    job.checkCancelled();
    List<Integer> slivers =
        IntStream.range(0, mesh.edgeCount() / 3)
            .filter(t -> exists(t) && isChosen(t) && height(3 * t) < tolerance)
            .boxed()
            .sorted(Comparator.comparingDouble(t -> -mesh.length(mesh.longest(t))))
            .toList();
    boolean any = false;
    for (int triangle : slivers) {
      job.checkCancelled();
      if (exists(triangle) && height(3 * triangle) < tolerance) {
        int edge = mesh.longest(triangle);
        chosen.set(mesh.from(edge));
        chosen.set(mesh.to(edge));
        chosen.set(mesh.apex(edge));
        if (collapse(next(edge)) || collapse(previous(edge)) || flip(edge)) {
          edited.set(triangle);
          any = true;
        }
      }
    }
    return any;
  }

  /** The file's vertices have the lower numbers, and stay. */
  private boolean collapse(int edge) {
    if (mesh.length(edge) > SHORT * tolerance || !mesh.canCollapse(edge)) {
      return false;
    }
    mesh.collapse(mesh.from(edge) > mesh.to(edge) ? edge : mesh.mate(edge));
    return true;
  }

  private boolean flip(int edge) {
    int mate = mesh.mate(edge);
    Vec3 a = mesh.position(mesh.from(edge));
    Vec3 b = mesh.position(mesh.to(edge));
    Vec3 c = mesh.position(mesh.apex(edge));
    Vec3 d = mesh.position(mesh.apex(mate));
    double least = Math.min(Triangles.height(a, d, c), Triangles.height(b, c, d));
    boolean thin = height(mate) < tolerance;
    Vec3 normal = mesh.areaVector(mate);
    boolean better =
        thin
            ? c.distanceTo(d) < a.distanceTo(b)
            : least > height(edge)
                && Triangles.areaVector(a, d, c).dot(normal) > 0
                && Triangles.areaVector(b, c, d).dot(normal) > 0;
    if (!better || !mesh.canFlip(edge)) {
      return false;
    }
    mesh.flip(edge);
    return true;
  }

  private double height(int edge) {
    return Triangles.height(
        mesh.position(mesh.from(edge)),
        mesh.position(mesh.to(edge)),
        mesh.position(mesh.apex(edge)));
  }

  private boolean exists(int triangle) {
    return mesh.mate(3 * triangle) >= 0;
  }

  private boolean isChosen(int triangle) {
    int edge = 3 * triangle;
    return chosen.get(mesh.from(edge)) || chosen.get(mesh.to(edge)) || chosen.get(mesh.apex(edge));
  }
}
