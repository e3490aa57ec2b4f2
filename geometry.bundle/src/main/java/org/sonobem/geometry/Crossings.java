package org.sonobem.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;

/** Finds pairs of triangles that cross or touch. */
final class Crossings {
  /** Two triangles that meet; the first has the lower number. */
  record Pair(int first, int second) {}

  /** Rounding error, as a share of the largest coordinate. */
  static final double ROUNDING = 1e-13;

  private static final int TASK_SIZE = 8192;
  private static final int MOST_IN_A_TASK = 1000;
  private static final int MIXED = -1;

  private final TriangleTree tree;
  private final double gap;

  /** The label of each triangle and node. Triangles with the same one are not compared. */
  private final int[] labels;

  private final int[] nodeLabels;

  private Crossings(TriangleTree tree, int[] labels, double gap) {
    this.tree = tree;
    this.labels = labels;
    this.gap = gap;
    nodeLabels = new int[tree.nodeCount()];
    for (int node = nodeLabels.length - 1; node >= 0; node--) {
      nodeLabels[node] = commonLabel(node);
    }
  }

  /** Some of the pairs that meet within a mesh, in a fixed order; none only if there are none. */
  static List<Pair> within(Mesh mesh, Job job) {
    int[] own = IntStream.range(0, mesh.triangleCount()).toArray();
    return between(new TriangleTree(mesh), own, ROUNDING * Triangles.reach(mesh.bounds()), job);
  }

  /** As {@link #within}, for triangles with different labels that come within a gap. */
  static List<Pair> between(TriangleTree tree, int[] labels, double gap, Job job) {
    return new Crossings(tree, labels, gap).find(job);
  }

  private List<Pair> find(Job job) {
    List<Pair> tasks = new ArrayList<>();
    descend(TriangleTree.ROOT, TriangleTree.ROOT, TASK_SIZE, (a, b) -> tasks.add(new Pair(a, b)));
    Queue<Pair> all = new ConcurrentLinkedQueue<>();
    job.forEach(
        tasks.size(),
        (index, worker) -> {
          LeafComparison comparison = new LeafComparison();
          descend(tasks.get(index).first(), tasks.get(index).second(), 0, comparison);
          all.addAll(comparison.found);
        });
    return all.stream()
        .sorted(Comparator.comparingInt(Pair::first).thenComparingInt(Pair::second))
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

  private interface NodeVisitor {
    void visit(int first, int second);
  }

  private final class LeafComparison implements NodeVisitor {
    private final List<Pair> found = new ArrayList<>();

    @Override
    public void visit(int a, int b) {
      if (found.size() >= MOST_IN_A_TASK) {
        return;
      }
      for (int i = 0; i < tree.size(a); i++) {
        for (int j = a == b ? i + 1 : 0; j < tree.size(b); j++) {
          int first = tree.triangle(a, i);
          int second = tree.triangle(b, j);
          if (tree.areWithin(a, i, b, j, gap)
              && labels[first] != labels[second]
              && Contact.meet(tree.mesh(), first, second, gap)) {
            found.add(new Pair(Math.min(first, second), Math.max(first, second)));
          }
        }
      }
    }
  }
}
