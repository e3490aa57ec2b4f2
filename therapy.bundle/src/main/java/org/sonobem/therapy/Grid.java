package org.sonobem.therapy;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;

/**
 * Points on planes across the three axes, which lie closer where more happens. Each point has the
 * cell round it.
 */
final class Grid {

  /** Beyond a zone, the spacing grows by this share of the distance. */
  private static final double GRADING = 0.25;

  /** No spacing exceeds this share of the grid's length. */
  private static final double WIDEST = 0.1;

  /** A box in which the planes are at most so far apart. */
  record Zone(Bounds box, double spacing) {}

  private final double[][] planes;
  private final int[] strides;

  private Grid(double[][] planes) {
    this.planes = planes;
    strides = new int[] {1, planes[0].length, planes[0].length * planes[1].length};
  }

  /** One that has the origin as a point, and reaches the faces of a box round it. */
  static Grid of(Bounds box, List<Zone> zones) {
    return byAxis(
        axis -> {
          DoubleStream.Builder planes = DoubleStream.builder().add(0);
          for (double end : new double[] {box.min().get(axis), box.max().get(axis)}) {
            for (double at = 0; Math.abs(at) < Math.abs(end); planes.add(at)) {
              at += Math.copySign(spacing(zones, axis, at, WIDEST * box.size().get(axis)), end);
            }
          }
          return planes.build().sorted();
        });
  }

  private static double spacing(List<Zone> zones, int axis, double at, double widest) {
    return zones.stream()
        .mapToDouble(
            zone ->
                zone.spacing
                    + GRADING
                        * Math.max(
                            0,
                            Math.max(zone.box.min().get(axis) - at, at - zone.box.max().get(axis))))
        .reduce(widest, Math::min);
  }

  /** Every second plane, from plane 0 or 1 on. */
  Grid halved(int first) {
    return byAxis(
        axis ->
            IntStream.range(0, size(axis))
                .filter(i -> i % 2 == first)
                .mapToDouble(i -> planes[axis][i]));
  }

  /** With planes between those that lie within so many of some of its points. */
  Grid refined(List<Vec3> places, int reach) {
    return byAxis(
        axis ->
            DoubleStream.concat(
                    Arrays.stream(planes[axis]),
                    IntStream.range(0, size(axis) - 1)
                        .filter(
                            i ->
                                places.stream()
                                    .anyMatch(
                                        place ->
                                            Math.abs(i + 0.5 - index(find(place), axis)) < reach))
                        .mapToDouble(i -> (planes[axis][i] + planes[axis][i + 1]) / 2))
                .sorted());
  }

  private static Grid byAxis(IntFunction<DoubleStream> planes) {
    return new Grid(
        IntStream.range(0, 3)
            .mapToObj(axis -> planes.apply(axis).toArray())
            .toArray(double[][]::new));
  }

  /** At most the largest int. */
  int count() {
    return (int) Math.min(Integer.MAX_VALUE, (long) size(0) * size(1) * size(2));
  }

  int size(int axis) {
    return planes[axis].length;
  }

  int stride(int axis) {
    return strides[axis];
  }

  int index(int point, int axis) {
    return point / strides[axis] % size(axis);
  }

  Vec3 point(int point) {
    return new Vec3(
        planes[0][index(point, 0)], planes[1][index(point, 1)], planes[2][index(point, 2)]);
  }

  /** The point in a place; −1 if it has none there. */
  int find(Vec3 place) {
    int point = 0;
    for (int axis = 0; axis < 3; axis++) {
      int index = Arrays.binarySearch(planes[axis], place.get(axis));
      if (index < 0) {
        return -1;
      }
      point += index * strides[axis];
    }
    return point;
  }

  /** From a point to the next along an axis, or to the one before; zero if there is none. */
  double gap(int point, int axis, int way) {
    int index = index(point, axis);
    return index + way < 0 || index + way >= size(axis)
        ? 0
        : Math.abs(planes[axis][index + way] - planes[axis][index]);
  }

  /** Of a point's cell. */
  Vec3 widths(int point) {
    return new Vec3(
            gap(point, 0, -1) + gap(point, 0, 1),
            gap(point, 1, -1) + gap(point, 1, 1),
            gap(point, 2, -1) + gap(point, 2, 1))
        .times(0.5);
  }

  /** Linear between its points, and constant beyond them. */
  double interpolated(double[] values, Vec3 place) {
    int first = 0;
    double[] shares = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int found = Arrays.binarySearch(planes[axis], place.get(axis));
      int low = Math.max(0, Math.min(size(axis) - 2, found < 0 ? -found - 2 : found));
      shares[axis] =
          Math.max(
              0,
              Math.min(
                  1,
                  (place.get(axis) - planes[axis][low])
                      / (planes[axis][low + 1] - planes[axis][low])));
      first += low * strides[axis];
    }
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
      double weight = 1;
      int point = first;
      for (int axis = 0; axis < 3; axis++) {
        weight *= (corner >> axis & 1) == 0 ? 1 - shares[axis] : shares[axis];
        point += (corner >> axis & 1) * strides[axis];
      }
      sum += weight * values[point];
    }
    return sum;
  }
}
