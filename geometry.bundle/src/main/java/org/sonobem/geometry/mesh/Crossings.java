package org.sonobem.geometry.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.mesh.Mesh;

/** Finds pairs of triangles that cross or touch. */
public final class Crossings {
  /** Two triangles that meet; the first has the lower number. */
  public record TrianglePair(int first, int second) {}

  /** Says whether two triangles, whose boxes are close, are a pair. */
  public interface Criterion {
    boolean holds(int first, int second);
  }

  /** Rounding error, as a share of the largest coordinate. */
  static final double ROUNDING = 1e-13;

  private static final int TASK_SIZE = 8192;
  private static final int MOST_IN_A_TASK = 1000;
  private static final int MOST_PAIRS = 1_000_000;
  private static final int MIXED = -1;

  /** Pairs of leaves, a few minutes' work. Well-shaped triangles need only a few each. */
  private static final long MOST_VISITS = 100_000_000;

  private final TriangleTree tree;
  private final double gap;
  private final Criterion criterion;
  private final int mostInATask;

  /** The label of each triangle and node. Triangles with the same one are not compared. */
  private final int[] labels;

  private final int[] nodeLabels;

  private Crossings(
      TriangleTree tree, int[] labels, double gap, Criterion criterion, int mostInATask) {
    this.criterion = criterion;
    this.mostInATask = mostInATask;
    this.tree = tree;
    this.labels = labels;
    this.gap = gap;
    nodeLabels = new int[tree.nodeCount()];
    for (int node = nodeLabels.length - 1; node >= 0; node--) {
      nodeLabels[node] = commonLabel(node);
    }
  }

  /** Some of the pairs that meet within a mesh, in a fixed order; none only if there are none. */
  public static List<TrianglePair> within(Mesh mesh, Job job) {
    return within(mesh, job, fraction -> {});
  }

  public static List<TrianglePair> within(Mesh mesh, Job job, DoubleConsumer progress) {
    int[] own = IntStream.range(0, mesh.triangleCount()).toArray();
    return between(new TriangleTree(mesh, job), own, rounding(mesh), job, progress);
  }

  /** The progress of a search that is part of a repair. */
  public static DoubleConsumer showRepair(Job job) {
    return fraction -> {
      job.monitor().progress("repairing", fraction, "looking for crossings");
      job.checkCancelled();
    };
  }

  public static double rounding(Mesh mesh) {
    return ROUNDING * Triangles.reach(mesh.bounds());
  }

  /** As {@link #within}, for triangles with different labels that come within a gap. */
  public static List<TrianglePair> between(TriangleTree tree, int[] labels, double gap, Job job) {
    return between(tree, labels, gap, job, fraction -> {});
  }

  /** The same for triangles of different bodies, numbered as when those are joined. */
  public static List<TrianglePair> between(List<Mesh> bodies, double gap, Job job) {
    return between(new TriangleTree(Mesh.join(bodies), job), Meshes.owners(bodies), gap, job);
  }

  private static List<TrianglePair> between(
      TriangleTree tree, int[] labels, double gap, Job job, DoubleConsumer progress) {
    Mesh mesh = tree.mesh();
    Criterion meet =
        (first, second) ->
            !shareAll(mesh, first, second) && SeparatingAxes.meet(mesh, first, second, gap);
    return new Crossings(tree, labels, gap, meet, MOST_IN_A_TASK).find(job, progress);
  }

  /** Bodies that touch, once they are welded, have triangles on the same three vertices. */
  private static boolean shareAll(Mesh mesh, int first, int second) {
    for (int corner = 0; corner < 3; corner++) {
      int vertex = mesh.corner(first, corner);
      if (vertex != mesh.corner(second, 0)
          && vertex != mesh.corner(second, 1)
          && vertex != mesh.corner(second, 2)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The pairs within a gap that hold a chosen triangle and meet a criterion: all of them, or else
   * at least {@code most}.
   */
  public static List<TrianglePair> around(
      Mesh mesh, IntPredicate chosen, double gap, Criterion criterion, int most, Job job) {
    int count = mesh.triangleCount();
    int[] labels = IntStream.range(0, count).map(t -> chosen.test(t) ? t : count).toArray();
    AtomicInteger found = new AtomicInteger();
    Criterion counted =
        (a, b) -> found.get() < most && criterion.holds(a, b) && found.incrementAndGet() > 0;
    return new Crossings(new TriangleTree(mesh, job), labels, gap, counted, most)
        .find(job, showRepair(job));
  }

  /** The triangles of the pairs that meet and hold a chosen one, unless those are very many. */
  public static BitSet triangles(Mesh mesh, IntPredicate chosen, Job job) {
    double gap = rounding(mesh);
    Criterion meet = (first, second) -> SeparatingAxes.meet(mesh, first, second, gap);
    return members(around(mesh, chosen, gap, meet, MOST_PAIRS, job));
  }

  /** The corners of the triangles that meet others. */
  public static BitSet vertices(Mesh mesh, Job job) {
    BitSet vertices = new BitSet();
    Arrays.stream(Meshes.cornersOf(mesh.corners(), members(within(mesh, job)).stream().toArray()))
        .forEach(vertices::set);
    return vertices;
  }

  public static BitSet members(List<TrianglePair> pairs) {
    BitSet members = new BitSet();
    for (TrianglePair pair : pairs) {
      members.set(pair.first());
      members.set(pair.second());
    }
    return members;
  }

  private List<TrianglePair> find(Job job, DoubleConsumer progress) {
    List<TrianglePair> tasks = new ArrayList<>();
    NodeVisitor listing = (a, b) -> tasks.add(new TrianglePair(a, b));
    descend(TriangleTree.ROOT, TriangleTree.ROOT, TASK_SIZE, listing);
    requireBoundedCost(tasks, job);
    AtomicInteger done = new AtomicInteger();
    Queue<TrianglePair> all = new ConcurrentLinkedQueue<>();
    job.forEach(
        tasks.size(),
        (index, worker) -> {
          LeafComparison comparison = new LeafComparison(job);
          descend(tasks.get(index).first(), tasks.get(index).second(), 0, comparison);
          all.addAll(comparison.found);
          progress.accept(done.incrementAndGet() / (double) tasks.size());
        });
    return all.stream()
        .sorted(Comparator.comparingInt(TrianglePair::first).thenComparingInt(TrianglePair::second))
        .toList();
  }

  /** Visits the close pairs of nodes that are leaves or no larger than a size. */
  private void descend(int a, int b, int size, NodeVisitor visitor) {
    if ((nodeLabels[a] != MIXED && nodeLabels[a] == nodeLabels[b]) || !tree.areWithin(a, b, gap)) {
      return;
    }
    boolean splitA = !tree.isLeaf(a) && tree.size(a) > size;
    boolean splitB = !tree.isLeaf(b) && tree.size(b) > size;
    if (!splitA && !splitB) {
      visitor.visit(a, b);
    } else if (a == b) {
      int child = tree.firstChild(a);
      descend(child, child, size, visitor);
      descend(child, child + 1, size, visitor);
      descend(child + 1, child + 1, size, visitor);
    } else if (splitA && (!splitB || tree.size(a) >= tree.size(b))) {
      descend(tree.firstChild(a), b, size, visitor);
      descend(tree.firstChild(a) + 1, b, size, visitor);
    } else {
      descend(a, tree.firstChild(b), size, visitor);
      descend(a, tree.firstChild(b) + 1, size, visitor);
    }
  }

  private int commonLabel(int node) {
    if (!tree.isLeaf(node)) {
      int child = tree.firstChild(node);
      return nodeLabels[child] == nodeLabels[child + 1] ? nodeLabels[child] : MIXED;
    }
    int label = labels[tree.triangle(node, 0)];
    for (int i = 1; i < tree.size(node); i++) {
      if (labels[tree.triangle(node, i)] != label) {
        return MIXED;
      }
    }
    return label;
  }

  private void requireBoundedCost(List<TrianglePair> tasks, Job job) {
    long[] visits = {0};
    for (TrianglePair task : tasks) {
      job.checkCancelled();
      descend(task.first(), task.second(), 0, (a, b) -> visits[0]++);
      if (visits[0] > MOST_VISITS + 20L * labels.length) {
        throw new LimitException(
            "so many long triangles lie side by side that the mesh cannot be checked for crossings"
                + " in reasonable time. Export it with a limit on the length of edges.");
      }
    }
  }

  private interface NodeVisitor {
    void visit(int first, int second);
  }

  private final class LeafComparison implements NodeVisitor {
    private final List<TrianglePair> found = new ArrayList<>();
    private final Job job;
    private int visits;

    LeafComparison(Job job) {
      this.job = job;
    }

    @Override
    public void visit(int a, int b) {
      if (++visits % 1024 == 0) {
        job.checkCancelled();
      }
      if (found.size() >= mostInATask) {
        return;
      }
      for (int i = 0; i < tree.size(a); i++) {
        for (int j = a == b ? i + 1 : 0; j < tree.size(b); j++) {
          int first = tree.triangle(a, i);
          int second = tree.triangle(b, j);
          if (tree.areWithin(a, i, b, j, gap)
              && labels[first] != labels[second]
              && criterion.holds(first, second)) {
            found.add(new TrianglePair(Math.min(first, second), Math.max(first, second)));
          }
        }
      }
    }
  }
}
