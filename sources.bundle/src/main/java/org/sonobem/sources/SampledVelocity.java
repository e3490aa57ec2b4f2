package org.sonobem.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.linalg.BoxTree;

/**
 * Velocities at scattered points of a surface, such as the nodes of a finite-element mode. Between
 * them a plane is fitted to the nearest ones, so a mode that varies linearly is met exactly.
 */
final class SampledVelocity {
  private static final int NEIGHBOURS = 8;

  /** A point is covered within this many times the spread of the samples nearest to it. */
  private static final double REACH = 1.5;

  /** Damps the slope that a row of samples leaves open, as a share of their spread. */
  private static final double RIDGE = 1e-4;

  private record Neighbour(int sample, double squared) {}

  private final Parameters parameters;

  /** Each is x, y and z, then re and im of the normal velocity, or of each of its three parts. */
  private final List<double[]> samples;

  private final BoxTree tree;

  SampledVelocity(Parameters parameters) {
    this.parameters = parameters;
    samples = parameters.rows(VibrationType.VELOCITIES);
    int width = samples.get(0).length;
    if ((width != 5 && width != 9) || samples.stream().anyMatch(row -> row.length != width)) {
      throw parameters.invalid(
          VibrationType.VELOCITIES,
          "must have rows of x, y, z, re, im, or of x, y, z, vx_re, vx_im, vy_re, vy_im, vz_re, vz_im");
    }
    double[] places = samples.stream().flatMapToDouble(row -> Arrays.stream(row, 0, 3)).toArray();
    tree = new BoxTree(places, places, NEIGHBOURS, Job.serial());
  }

  ComplexVector at(List<Vec3> points, List<Vec3> normals) {
    double size =
        points.stream()
            .map(point -> new Bounds(point, point))
            .reduce(Bounds::union)
            .orElseThrow()
            .diameter();
    ComplexVector velocities = new ComplexVector(points.size());
    for (int i = 0; i < points.size(); i++) {
      List<Neighbour> near = nearest(points.get(i));
      requireCovered(points.get(i), near.get(0), size);
      velocities.set(i, fitted(points.get(i), normals.get(i), near));
    }
    return velocities;
  }

  private void requireCovered(Vec3 point, Neighbour nearest, double size) {
    List<Neighbour> round = nearest(place(nearest.sample));
    double distance = Math.sqrt(nearest.squared);
    if (distance
        > Math.min(
            size / 2,
            Math.max(size / 50, REACH * Math.sqrt(round.get(round.size() - 1).squared)))) {
      throw parameters.invalid(
          VibrationType.VELOCITIES,
          "has no sample within "
              + Text.number(distance)
              + " m of the surface at "
              + Text.point(point)
              + ". Samples are in metres, where the body is after `translate`, and must cover all that moves: head the columns \"x (mm)\" for another unit, or name a patch");
    }
  }

  /** By weighted least squares in the tangent plane. */
  private Complex fitted(Vec3 point, Vec3 normal, List<Neighbour> near) {
    double farthest = near.get(near.size() - 1).squared;
    double[] weights =
        near.stream().mapToDouble(it -> 1 / Math.pow(it.squared / farthest + 0.02, 2)).toArray();
    double total = Arrays.stream(weights).sum();
    if (!(total > 0)) {
      return value(near.get(0).sample, normal);
    }
    Vec3 first = Keys.across(normal);
    Vec3 second = normal.cross(first);
    Vec3 mean = Vec3.ZERO;
    for (int i = 0; i < weights.length; i++) {
      mean = mean.plus(place(near.get(i).sample).times(weights[i] / total));
    }
    double[] u = new double[weights.length];
    double[] v = new double[weights.length];
    double uu = RIDGE * farthest;
    double vv = uu;
    double uv = 0;
    for (int i = 0; i < weights.length; i++) {
      u[i] = place(near.get(i).sample).minus(mean).dot(first);
      v[i] = place(near.get(i).sample).minus(mean).dot(second);
      uu += weights[i] / total * u[i] * u[i];
      uv += weights[i] / total * u[i] * v[i];
      vv += weights[i] / total * v[i] * v[i];
    }
    Vec3 way = point.minus(mean).times(1 / (uu * vv - uv * uv));
    double alongU = vv * way.dot(first) - uv * way.dot(second);
    double alongV = uu * way.dot(second) - uv * way.dot(first);
    Complex sum = Complex.ZERO;
    for (int i = 0; i < weights.length; i++) {
      sum =
          sum.add(
              value(near.get(i).sample, normal)
                  .multiply(weights[i] / total * (1 + alongU * u[i] + alongV * v[i])));
    }
    return sum;
  }

  private Complex value(int sample, Vec3 normal) {
    double[] row = samples.get(sample);
    return row.length == 5
        ? Complex.ofCartesian(row[3], row[4])
        : Complex.ofCartesian(
            normal.dot(new Vec3(row[3], row[5], row[7])),
            normal.dot(new Vec3(row[4], row[6], row[8])));
  }

  private Vec3 place(int sample) {
    double[] row = samples.get(sample);
    return new Vec3(row[0], row[1], row[2]);
  }

  /** The nearest first. */
  private List<Neighbour> nearest(Vec3 point) {
    List<Neighbour> found = new ArrayList<>();
    search(BoxTree.ROOT, point, found);
    return found;
  }

  private void search(int node, Vec3 point, List<Neighbour> found) {
    if (found.size() == NEIGHBOURS
        && tree.squaredGap(node, point) >= found.get(NEIGHBOURS - 1).squared) {
      return;
    }
    if (!tree.isLeaf(node)) {
      int child = tree.firstChild(node);
      int nearer = tree.squaredGap(child, point) <= tree.squaredGap(child + 1, point) ? 0 : 1;
      search(child + nearer, point, found);
      search(child + 1 - nearer, point, found);
      return;
    }
    for (int place = tree.firstPlace(node);
        place < tree.firstPlace(node) + tree.size(node);
        place++) {
      found.add(new Neighbour(tree.item(place), tree.squaredGapToItem(place, point)));
    }
    found.sort(Comparator.comparingDouble(Neighbour::squared));
    found.subList(Math.min(NEIGHBOURS, found.size()), found.size()).clear();
  }
}
