package org.sonobem.operators.potential;

import static org.sonobem.operators.potential.FloatCloudLoops.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.api.operator.Traces;
import org.sonobem.linalg.BoxTree;
import org.sonobem.linalg.BoxTree.Node;
import org.sonobem.linalg.Vectors;
import org.sonobem.operators.quadrature.TriangleRule;

/** The potentials of any number of fields at a few targets, through {@link HatRows}. */
final class HatPotentials {
  /** With more targets than both of these, a {@link FieldEvaluation} is faster. */
  private static final int FEW_TARGETS = 400;

  private static final int MOST_TARGETS_A_FIELD = 80;

  private final PotentialRequest request;
  private final SurfaceQuadrature surface;
  private final FloatKernel kernel;
  private final double scale;
  private final List<Node> leaves = new ArrayList<>();

  /** As {@link HatLoops} takes them: in units of 1/|k|, and from the centre of their leaf. */
  private final float[] points;

  private int mostPoints;

  private HatPotentials(PotentialRequest request, SurfaceQuadrature surface, FloatKernel kernel) {
    this.request = request;
    this.surface = surface;
    this.kernel = kernel;
    scale = request.wavenumber().abs();
    points = new float[HatLoops.POINT * surface.pointCount()];
    collect(surface.root);
  }

  /** Empty if that would be slower, or needs double precision. */
  static Optional<HatPotentials> of(
      PotentialRequest request, SurfaceQuadrature surface, int fields, BoxTree targets) {
    Bounds box = surface.root.box();
    return targets.size(BoxTree.ROOT) <= Math.max(FEW_TARGETS, MOST_TARGETS_A_FIELD * fields)
            && box.union(targets.nodes(BoxTree.ROOT).box()).diameter()
                <= FloatCloudSum.reach(request)
        ? FloatCloudSum.kernel(request, box.diameter())
            .map(kernel -> new HatPotentials(request, surface, kernel))
        : Optional.empty();
  }

  List<ComplexVector> sum(List<Traces> traces, double[] targets, Job job) {
    job.forEach(leaves.size(), (index, worker) -> describe(leaves.get(index)));
    int count = targets.length / 3;
    ComplexVector[] close =
        traces.stream().map(it -> new ComplexVector(count)).toArray(ComplexVector[]::new);
    List<ComplexVector> sums =
        HatRows.sum(
            traces,
            Complex.ofCartesian(1 / scale, 0),
            Complex.ONE.negate(),
            count,
            (first, rows) ->
                fill(targets, first, new CloseField(request, surface, traces, close), rows),
            job);
    IntStream.range(0, close.length)
        .forEach(field -> Vectors.addScaled(sums.get(field), Complex.ONE, close[field]));
    return sums;
  }

  private void fill(double[] all, int first, CloseField close, float[] rows) {
    List<Vec3> own =
        IntStream.range(first, Math.min(all.length / 3, first + LANES))
            .mapToObj(i -> new Vec3(all[3 * i], all[3 * i + 1], all[3 * i + 2]))
            .toList();
    float[] targets = new float[4 * LANES];
    float[] squared = new float[mostPoints * LANES + FloatKernel.GROUP];
    float[] heights = new float[squared.length];
    float[] values = new float[4 * squared.length];
    Arrays.fill(squared, 1);
    for (Node leaf : leaves) {
      Vec3 centre = leaf.box().centre();
      for (int lane = 0; lane < own.size(); lane++) {
        boolean distant =
            Math.sqrt(surface.tree.squaredGap(leaf.number(), own.get(lane))) > surface.reach(leaf);
        for (int axis = 0; axis < 3; axis++) {
          targets[axis * LANES + lane] =
              (float) (scale * (own.get(lane).get(axis) - centre.get(axis)));
        }
        targets[3 * LANES + lane] = distant ? 1 : 0;
        if (!distant) {
          close.add(leaf, own.get(lane), first + lane);
        }
      }
      int from = surface.firstPoint(leaf.from());
      int count = surface.firstPoint(leaf.to()) - from;
      int run = (count * LANES + FloatKernel.GROUP - 1) & -FloatKernel.GROUP;
      HatLoops.separations(targets, points, from, count, squared, heights);
      kernel.evaluate(squared, run, values);
      for (int triangle = leaf.from(); triangle < leaf.to(); triangle++) {
        int at = surface.firstPoint(triangle);
        for (int corner = 0; corner < 3; corner++) {
          HatLoops.addHat(
              values,
              run,
              heights,
              at - from,
              surface.firstPoint(triangle + 1) - at,
              points,
              at * HatLoops.POINT + 6 + corner,
              targets,
              rows,
              HatLoops.ROW * surface.facets[triangle].vertices()[corner]);
        }
      }
    }
  }

  private void collect(Node node) {
    node.children().forEach(this::collect);
    if (node.isLeaf()) {
      leaves.add(node);
      mostPoints =
          Math.max(mostPoints, surface.firstPoint(node.to()) - surface.firstPoint(node.from()));
    }
  }

  private void describe(Node leaf) {
    Vec3 centre = leaf.box().centre();
    for (int triangle = leaf.from(); triangle < leaf.to(); triangle++) {
      describe(triangle, centre);
    }
  }

  private void describe(int triangle, Vec3 centre) {
    Facet facet = surface.facets[triangle];
    TriangleRule rule = surface.distantRule(triangle);
    double area = scale * scale * facet.area();
    for (int axis = 0; axis < 3; axis++) {
      double a = scale * (facet.corners()[0].get(axis) - centre.get(axis));
      double b = scale * (facet.corners()[1].get(axis) - centre.get(axis));
      double c = scale * (facet.corners()[2].get(axis) - centre.get(axis));
      float normal = (float) facet.normal().get(axis);
      for (int q = 0, at = HatLoops.POINT * surface.firstPoint(triangle) + axis;
          q < rule.size();
          q++, at += HatLoops.POINT) {
        points[at] = (float) rule.interpolate(q, a, b, c);
        points[at + 3] = normal;
        points[at + 6] = (float) (area * rule.weight(q) * rule.barycentric(q, axis));
      }
    }
  }
}
