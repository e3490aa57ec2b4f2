package org.sonobem.operators.potential;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.linalg.BoxTree;
import org.sonobem.linalg.BoxTree.Node;
import org.sonobem.linalg.CrossApproximation;

/**
 * One thread's search for a few sources that stand in for a cluster of triangles at a distant
 * cluster of targets. It fits them to the true fields at the pivots of a cross approximation, and
 * accepts them only if they also give the true fields at other targets.
 */
final class EquivalentSources {
  private static final int CHECKS = 6;
  private static final int EXTREMES = 9;
  private static final int MOST_SAMPLES = 768;
  private static final int HIGHEST_RANK = 160;

  /** The samples are held to a tighter tolerance than the points between them. */
  private static final double SAFETY = 0.1;

  /** Below this the search would chase the rounding of a fast kernel, and find nothing. */
  private static final double TIGHTEST = 1e-8;

  private final SurfaceQuadrature surface;
  private final Cloud cloud;
  private final BoxTree targets;
  private final double tolerance;
  private final double wavenumber;
  private final KernelRow row;
  private final CloudSum sum;

  EquivalentSources(
      PotentialRequest request, SurfaceQuadrature surface, Cloud cloud, BoxTree targets) {
    this.surface = surface;
    this.cloud = cloud;
    this.targets = targets;
    tolerance = Math.max(request.tolerance(), TIGHTEST);
    wavenumber = request.wavenumber().abs();
    row = new KernelRow(request, MOST_SAMPLES);
    sum = new CloudSum(request, surface);
  }

  /** The sources, or null if they would be too many or too inexact. */
  @Nullable Cloud find(ClusterPair pair) {
    Node target = pair.targets();
    int from = surface.firstPoint(pair.sources().from());
    int to = surface.firstPoint(pair.sources().to());
    SplittableRandom random =
        new SplittableRandom(((long) target.number() << 32) + pair.sources().number());
    double samples = 96 + 4 * pair.fresnel(wavenumber);
    Vec3[] targetExtremes = extremes(target.box(), pair.sources().box());
    int[] rows = spread(target.from(), target.to(), samples, random);
    for (int i = 0; rows.length < target.count() && i < EXTREMES; i++) {
      rows[i * rows.length / EXTREMES] = nearest(targets, target, targetExtremes[i]);
    }
    Cloud columns = sampleSources(pair, 1.5 * samples, random);
    long worthwhile = (long) target.count() * (to - from) / (target.count() + to - from) * 2 / 3;
    int limit = (int) Math.min(worthwhile, Math.min(rows.length, columns.size()) * 2L / 3);
    CrossApproximation cross = crosses(rows, columns);
    if (!cross.converge(Math.min(limit, HIGHEST_RANK) + 1)) {
      return null;
    }

    int rank = cross.rank();
    int[] pivotRows = cross.pivotRows();
    int[] probes = new int[rank + CHECKS];
    for (int i = 0; i < probes.length; i++) {
      // Errors are largest on the rim of the cluster, most of all towards the sources.
      int check = i - rank;
      Node pool =
          check < 0 || check % 2 == 1
              ? target
              : leafTowards(
                  targets, target, targetExtremes[check == 0 ? 0 : random.nextInt(EXTREMES)]);
      probes[i] = check < 0 ? rows[pivotRows[i]] : random.nextInt(pool.from(), pool.to());
    }
    ComplexVector[] exact = fields(cloud, from, to, probes, 0);
    Cloud fitted = fit(cross, columns, exact);
    ComplexVector[] approximate = fields(fitted, 0, rank, probes, rank);
    for (int field = 0; field < exact.length; field++) {
      if (rank > 0 && !Double.isFinite(exact[field].norm())) {
        // The traces of a failed solve spoil the fit as they would the sum; halving cannot help.
        continue;
      }
      // Where the sources cancel, the error is judged against their incoherent sum.
      double size =
          Math.max(
              exact[field].norm() / Math.sqrt(probes.length),
              cross.largestPivot() * strength(field, from, to, dipoleLength(pair)));
      ComplexVector checked = exact[field].slice(rank, probes.length);
      double error = checked.distanceTo(approximate[field].slice(rank, probes.length));
      if (!(error <= tolerance * size * Math.sqrt(CHECKS))) {
        return null;
      }
    }
    return fitted;
  }

  /** Between some targets, and monopoles at the even points of a cloud and dipoles at the odd. */
  private CrossApproximation crosses(int[] places, Cloud sources) {
    double[][] points = new double[3][places.length];
    for (int i = 0; i < 3 * places.length; i++) {
      points[i % 3][i / 3] = targets.centre(places[i / 3]).get(i % 3);
    }
    return new CrossApproximation(
        places.length,
        target -> row.fromAlternatingPoles(targets.centre(places[target]), sources),
        sources.size(),
        source -> row.fromOnePole(points, sources, source),
        SAFETY * tolerance);
  }

  private Cloud sampleSources(ClusterPair pair, double wanted, SplittableRandom random) {
    Node node = pair.sources();
    int[] picks =
        spread(surface.firstPoint(node.from()), surface.firstPoint(node.to()), wanted, random);
    Vec3[] extremes = extremes(node.box(), pair.targets().box());
    for (int i = 0; i < EXTREMES && 2 * EXTREMES <= picks.length; i++) {
      int at = i * (picks.length / EXTREMES);
      picks[at] = surface.firstPoint(nearest(surface.tree, node, extremes[i]));
      picks[at + 1] = picks[at];
    }
    Cloud sample = new Cloud(picks.length, 0);
    double length = dipoleLength(pair);
    for (int axis = 0; axis < 3; axis++) {
      for (int j = 0; j < picks.length; j++) {
        sample.position[axis][j] = cloud.position[axis][picks[j]];
        sample.normal[axis][j] = length * cloud.normal[axis][picks[j]];
      }
    }
    return sample;
  }

  /** The length that makes the field of a dipole as large as that of a monopole. */
  private double dipoleLength(ClusterPair pair) {
    return 1 / (wavenumber + 1 / pair.gap());
  }

  private double strength(int field, int from, int to, double dipoleLength) {
    return Math.sqrt(
        squares(cloud.monopoles[field], from, to)
            + squares(cloud.dipoles[field], from, to) / (dipoleLength * dipoleLength));
  }

  private static double squares(ComplexVector vector, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += vector.re()[i] * vector.re()[i] + vector.im()[i] * vector.im()[i];
    }
    return sum;
  }

  private static Cloud fit(CrossApproximation cross, Cloud columns, ComplexVector[] values) {
    int[] pivots = cross.pivotColumns();
    Cloud fitted = new Cloud(cross.rank(), values.length);
    for (int axis = 0; axis < 3; axis++) {
      for (int l = 0; l < cross.rank(); l++) {
        fitted.position[axis][l] = columns.position[axis][pivots[l]];
        fitted.normal[axis][l] = columns.normal[axis][pivots[l]];
      }
    }
    UnaryOperator<ComplexVector> solver = cross.solver();
    for (int field = 0; field < values.length; field++) {
      ComplexVector strengths = solver.apply(values[field]);
      for (int l = 0; l < cross.rank(); l++) {
        ComplexVector[] kind = pivots[l] % 2 == 0 ? fitted.monopoles : fitted.dipoles;
        kind[field].set(l, strengths.get(l));
      }
    }
    return fitted;
  }

  private ComplexVector[] fields(Cloud sources, int from, int to, int[] places, int first) {
    ComplexVector[] sums = new ComplexVector[sources.fields()];
    Arrays.setAll(sums, field -> new ComplexVector(places.length));
    CloudSum.Targets points = CloudSum.Targets.at(i -> targets.centre(places[i]));
    int[] chosen = CloudSum.range(first, places.length);
    if (sources == cloud) {
      sum.add(sources, from, to, points, chosen, sums);
    } else {
      sum.addExactly(sources, from, to, points, chosen, sums);
    }
    return sums;
  }

  /** One index from each of a number of equal strata of a range; all of a short range. */
  private static int[] spread(int from, int to, double wanted, SplittableRandom random) {
    int[] picks = new int[Math.min(to - from, Math.min(MOST_SAMPLES, (int) wanted & -8))];
    long length = (long) to - from;
    for (int i = 0; i < picks.length; i++) {
      picks[i] =
          from + (int) random.nextLong(i * length / picks.length, (i + 1) * length / picks.length);
    }
    return picks;
  }

  /** The centre of the other box, and the corners of this one. */
  private static Vec3[] extremes(Bounds box, Bounds other) {
    Vec3[] extremes = new Vec3[EXTREMES];
    extremes[0] = other.centre();
    for (int bits = 0; bits < 8; bits++) {
      extremes[bits + 1] =
          new Vec3(
              ((bits & 1) == 0 ? box.min() : box.max()).x(),
              ((bits & 2) == 0 ? box.min() : box.max()).y(),
              ((bits & 4) == 0 ? box.min() : box.max()).z());
    }
    return extremes;
  }

  /** A leaf under the node that lies towards a point: the nearest, or almost. */
  private static Node leafTowards(BoxTree tree, Node node, Vec3 point) {
    if (node.isLeaf()) {
      return node;
    }
    int child = tree.firstChild(node.number());
    boolean first = tree.squaredGap(child, point) <= tree.squaredGap(child + 1, point);
    return leafTowards(tree, node.children().get(first ? 0 : 1), point);
  }

  private static int nearest(BoxTree tree, Node node, Vec3 point) {
    Node leaf = leafTowards(tree, node, point);
    int best = leaf.from();
    double least = Double.POSITIVE_INFINITY;
    for (int i = leaf.from(); i < leaf.to(); i++) {
      Vec3 offset = tree.centre(i).minus(point);
      if (offset.dot(offset) < least) {
        least = offset.dot(offset);
        best = i;
      }
    }
    return best;
  }
}
