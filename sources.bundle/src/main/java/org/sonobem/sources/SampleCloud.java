package org.sonobem.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.linalg.BoxTree;

/** Samples that can be asked for the nearest ones, and for the plane that fits those. */
final class SampleCloud {
  private static final int NEIGHBOURS = 8;

  /** Damps the slope that a row of samples leaves open, as a share of their spread. */
  private static final double RIDGE = 1e-4;

  /** One of the samples, by its place in the list, with the square of its distance. */
  record Neighbour(int index, Sample sample, double squared) {}

  private final List<Sample> samples;
  private final BoxTree tree;

  /** There must be at least one. */
  SampleCloud(List<Sample> samples) {
    this.samples = samples;
    double[] places = Vec3.flatten(samples.stream().map(Sample::place).toList());
    tree = new BoxTree(places, places, NEIGHBOURS, Job.serial());
  }

  /** The nearest first. */
  List<Neighbour> nearest(Vec3 point, IntPredicate accepted) {
    List<Neighbour> found = new ArrayList<>();
    search(BoxTree.ROOT, point, accepted, found);
    return found;
  }

  /** How far the samples nearest to one of them reach. */
  double spread(Sample sample, IntPredicate accepted) {
    List<Neighbour> round = nearest(sample.place(), accepted);
    return Math.sqrt(round.get(round.size() - 1).squared);
  }

  /** By weighted least squares in the tangent plane. */
  static Complex fitted(Vec3 point, Vec3 normal, List<Neighbour> near) {
    double farthest = near.get(near.size() - 1).squared;
    double[] weights =
        near.stream().mapToDouble(it -> 1 / Math.pow(it.squared / farthest + 0.02, 2)).toArray();
    double total = Arrays.stream(weights).sum();
    if (!(total > 0)) {
      return near.get(0).sample.along(normal);
    }
    Vec3 first = Keys.across(normal);
    Vec3 second = normal.cross(first);
    Vec3 mean = Vec3.ZERO;
    for (int i = 0; i < weights.length; i++) {
      mean = mean.plus(near.get(i).sample.place().times(weights[i] / total));
    }
    double[] u = new double[weights.length];
    double[] v = new double[weights.length];
    double uu = RIDGE * farthest;
    double vv = uu;
    double uv = 0;
    for (int i = 0; i < weights.length; i++) {
      u[i] = near.get(i).sample.place().minus(mean).dot(first);
      v[i] = near.get(i).sample.place().minus(mean).dot(second);
      uu += weights[i] / total * u[i] * u[i];
      uv += weights[i] / total * u[i] * v[i];
      vv += weights[i] / total * v[i] * v[i];
    }
    Vec3 way = point.minus(mean).times(1 / (uu * vv - uv * uv));
    double alongU = vv * way.dot(first) - uv * way.dot(second);
    double alongV = uu * way.dot(second) - uv * way.dot(first);
    Complex sum = Complex.ZERO;
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i] / total * (1 + alongU * u[i] + alongV * v[i]);
      sum = sum.add(near.get(i).sample.along(normal).multiply(weight));
    }
    return sum;
  }

  private void search(int node, Vec3 point, IntPredicate accepted, List<Neighbour> found) {
    if (found.size() == NEIGHBOURS
        && tree.squaredGap(node, point) >= found.get(NEIGHBOURS - 1).squared) {
      return;
    }
    if (!tree.isLeaf(node)) {
      int child = tree.firstChild(node);
      int nearer = tree.squaredGap(child, point) <= tree.squaredGap(child + 1, point) ? 0 : 1;
      search(child + nearer, point, accepted, found);
      search(child + 1 - nearer, point, accepted, found);
      return;
    }
    for (int place = tree.firstPlace(node);
        place < tree.firstPlace(node) + tree.size(node);
        place++) {
      int index = tree.item(place);
      if (accepted.test(index)) {
        found.add(new Neighbour(index, samples.get(index), tree.squaredGapToItem(place, point)));
      }
    }
    found.sort(Comparator.comparingDouble(Neighbour::squared));
    found.subList(Math.min(NEIGHBOURS, found.size()), found.size()).clear();
  }
}
