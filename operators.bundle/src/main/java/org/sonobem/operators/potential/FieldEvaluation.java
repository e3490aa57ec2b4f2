package org.sonobem.operators.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.operator.Traces;
import org.sonobem.linalg.BoxTree;
import org.sonobem.linalg.BoxTree.Node;

/**
 * The potentials of a batch of traces at a tree of targets. Pairs of clusters are summed through
 * equivalent sources where that pays, and point by point elsewhere; no matrix is stored. Each
 * target's terms are added in a fixed order, so the result does not depend on the threads.
 */
final class FieldEvaluation {
  /** Blocks with fewer targets or quadrature points are summed as they are. */
  private static final int SMALLEST_COMPRESSED = 96;

  /** The smaller diameter of a compressed block is at most this many gaps. */
  private static final double WIDEST = 3;

  private static final double LARGEST_FRESNEL = 40;

  /** A block, with the sources that stand in for its triangles if there are any. */
  private record Term(ClusterPair pair, @Nullable Cloud equivalent) {}

  private final PotentialRequest request;
  private final SurfaceQuadrature surface;
  private final BoxTree targets;
  private final Node root;
  private final List<Traces> traces;
  private final Cloud cloud;
  private final ComplexVector[] sums;

  private FieldEvaluation(
      PotentialRequest request,
      SurfaceQuadrature surface,
      BoxTree targets,
      List<Traces> traces,
      Job job) {
    this.request = request;
    this.surface = surface;
    this.targets = targets;
    root = targets.nodes(BoxTree.ROOT);
    this.traces = traces;
    cloud =
        surface.gradients
            ? GradientCloud.of(surface, request.wavenumber(), traces, job)
            : surface.cloud(traces, job);
    sums = new ComplexVector[cloud.fields()];
    Arrays.setAll(sums, field -> new ComplexVector(root.count()));
  }

  /** The fields of each pair of traces, in the targets' original order. */
  static List<ComplexVector> run(
      PotentialRequest request,
      SurfaceQuadrature surface,
      BoxTree targets,
      List<Traces> traces,
      Job job) {
    FieldEvaluation evaluation = new FieldEvaluation(request, surface, targets, traces, job);
    List<List<Term>> plan = evaluation.plan(job);
    evaluation.sum(plan, job);
    return Stream.of(evaluation.sums).map(evaluation::inOriginalOrder).toList();
  }

  /** The terms of each node of the target tree. */
  private List<List<Term>> plan(Job job) {
    List<ClusterPair> blocks = new ArrayList<>();
    partition(new ClusterPair(root, surface.root), blocks::add);
    List<List<Term>> found = lists(blocks.size());
    List<EquivalentSources> searches =
        Stream.generate(() -> new EquivalentSources(request, surface, cloud, targets))
            .limit(job.threads())
            .toList();
    job.forEach(
        blocks.size(), (i, worker) -> resolve(blocks.get(i), searches.get(worker), found.get(i)));
    List<List<Term>> byTarget = lists(targets.nodeCount());
    for (List<Term> terms : found) {
      terms.forEach(term -> byTarget.get(term.pair().targets().number()).add(term));
    }
    return byTarget;
  }

  private void partition(ClusterPair pair, Consumer<ClusterPair> blocks) {
    double targetSize = pair.targets().box().diameter();
    double sourceSize = pair.sources().box().diameter();
    boolean distant = isDistant(pair);
    boolean separated = distant && Math.min(targetSize, sourceSize) <= WIDEST * pair.gap();
    if (pair.isLeaf()
        || (distant && isSmall(pair))
        || (separated && pair.fresnel(request.wavenumber().abs()) <= LARGEST_FRESNEL)) {
      blocks.accept(pair);
      return;
    }
    for (ClusterPair half :
        pair.halves(separated ? hasMoreTargets(pair) : targetSize > sourceSize)) {
      partition(half, blocks);
    }
  }

  private void resolve(ClusterPair pair, EquivalentSources search, List<Term> terms) {
    if (pair.isLeaf() || isSmall(pair)) {
      terms.add(new Term(pair, null));
      return;
    }
    Cloud equivalent = search.find(pair);
    if (equivalent != null) {
      terms.add(new Term(pair, equivalent));
      return;
    }
    for (ClusterPair half : pair.halves(hasMoreTargets(pair))) {
      resolve(half, search, terms);
    }
  }

  private void sum(List<List<Term>> terms, Job job) {
    List<List<Node>> paths = new ArrayList<>();
    collectPaths(root, new ArrayList<>(), paths);
    List<LeafSum> workers = Stream.generate(LeafSum::new).limit(job.threads()).toList();
    job.forEach(paths.size(), (i, worker) -> workers.get(worker).add(paths.get(i), terms));
  }

  /** One thread's space for summing all terms at the targets of one leaf. */
  private final class LeafSum {
    private final CloudSum sum = new CloudSum(request, surface);
    private final CloudSum.Targets points = CloudSum.Targets.at(targets::centre);
    private final CloseField close = new CloseField(request, surface, traces, sums);

    /**
     * Equivalent sources come a few at a time, and are gathered into rows of a useful length. Their
     * fields cancel too much for floats.
     */
    private final Cloud gathered = new Cloud(4 * CloudSum.STRETCH, sums.length);

    void add(List<Node> path, List<List<Term>> terms) {
      Node leaf = path.get(path.size() - 1);
      int[] all = CloudSum.range(leaf.from(), leaf.to());
      int count = 0;
      for (Node node : path) {
        for (Term term : terms.get(node.number())) {
          Cloud equivalent = term.equivalent();
          if (equivalent == null) {
            addTriangles(term.pair().sources(), leaf, all);
            continue;
          }
          if (count + equivalent.size() > gathered.size()) {
            sum.addExactly(gathered, 0, count, points, all, sums);
            count = 0;
          }
          gathered.put(count, equivalent);
          count += equivalent.size();
        }
      }
      sum.addExactly(gathered, 0, count, points, all, sums);
    }

    private void addTriangles(Node sources, Node leaf, int[] all) {
      int from = surface.firstPoint(sources.from());
      int to = surface.firstPoint(sources.to());
      if (isDistant(new ClusterPair(leaf, sources))) {
        sum.add(cloud, from, to, points, all, sums);
        return;
      }
      int[] distant = new int[all.length];
      int count = 0;
      for (int target : all) {
        Vec3 point = targets.centre(target);
        if (Math.sqrt(surface.tree.squaredGap(sources.number(), point)) > surface.reach(sources)) {
          distant[count++] = target;
        } else {
          close.add(sources, point, target);
        }
      }
      sum.add(cloud, from, to, points, Arrays.copyOf(distant, count), sums);
    }
  }

  private boolean isDistant(ClusterPair pair) {
    return pair.gap() > surface.reach(pair.sources());
  }

  private boolean isSmall(ClusterPair pair) {
    return Math.min(pair.targets().count(), pointCount(pair.sources())) < SMALLEST_COMPRESSED;
  }

  /** A block costs its rank times the sum of its sides, so square blocks are the cheapest. */
  private boolean hasMoreTargets(ClusterPair pair) {
    return pair.targets().count() > pointCount(pair.sources());
  }

  private int pointCount(Node sources) {
    return surface.firstPoint(sources.to()) - surface.firstPoint(sources.from());
  }

  private ComplexVector inOriginalOrder(ComplexVector values) {
    ComplexVector ordered = new ComplexVector(values.size());
    for (int i = 0; i < values.size(); i++) {
      ordered.re()[targets.item(i)] = values.re()[i];
      ordered.im()[targets.item(i)] = values.im()[i];
    }
    return ordered;
  }

  private static void collectPaths(Node node, List<Node> path, List<List<Node>> paths) {
    path.add(node);
    if (node.isLeaf()) {
      paths.add(List.copyOf(path));
    }
    node.children().forEach(child -> collectPaths(child, path, paths));
    path.remove(path.size() - 1);
  }

  private static List<List<Term>> lists(int count) {
    return Stream.<List<Term>>generate(ArrayList::new).limit(count).toList();
  }
}
