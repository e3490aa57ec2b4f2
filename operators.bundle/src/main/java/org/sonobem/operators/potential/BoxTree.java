package org.sonobem.operators.potential;

import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;

/** A binary tree of boxes over points, which it puts in an order where each box is one range. */
final class BoxTree {
  /** The points {@code from} up to {@code to} in tree order. Parents have the lower number. */
  record Node(int number, int from, int to, Bounds box, List<Node> children) {
    int count() {
      return to - from;
    }

    boolean isLeaf() {
      return children.isEmpty();
    }
  }

  /** By axis, in tree order. */
  final double[][] points;

  /** The original number of each point in tree order. */
  final int[] order;

  final Node root;
  private final int leafSize;
  private int nodeCount;

  /**
   * Builds the tree over at least one point.
   *
   * @param coordinates x, y and z of each point
   */
  BoxTree(double[] coordinates, int leafSize) {
    this.leafSize = leafSize;
    order = IntStream.range(0, coordinates.length / 3).toArray();
    points = new double[3][order.length];
    for (int i = 0; i < coordinates.length; i++) {
      points[i % 3][i / 3] = coordinates[i];
    }
    root = build(0, order.length);
  }

  int nodeCount() {
    return nodeCount;
  }

  /** A leaf under the node that lies towards a point: the nearest, or almost. */
  static Node leafTowards(Node node, Vec3 point) {
    Node found = node;
    while (!found.isLeaf()) {
      Node left = found.children().get(0);
      Node right = found.children().get(1);
      found = gap(left.box(), point) <= gap(right.box(), point) ? left : right;
    }
    return found;
  }

  static double gap(Bounds box, Vec3 point) {
    double dx = outside(point.x(), box.min().x(), box.max().x());
    double dy = outside(point.y(), box.min().y(), box.max().y());
    double dz = outside(point.z(), box.min().z(), box.max().z());
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  Vec3 point(int index) {
    return new Vec3(points[0][index], points[1][index], points[2][index]);
  }

  private static double outside(double value, double min, double max) {
    return value < min ? min - value : value > max ? value - max : 0;
  }

  private Node build(int from, int to) {
    int number = nodeCount++;
    Bounds box = bounds(from, to);
    if (to - from <= leafSize) {
      return new Node(number, from, to, box, List.of());
    }
    Vec3 size = box.size();
    int axis = size.x() >= Math.max(size.y(), size.z()) ? 0 : size.y() >= size.z() ? 1 : 2;
    int middle = partition(from, to, points[axis], box.centre().get(axis));
    if (middle == from || middle == to) {
      middle = (from + to) >>> 1;
    }
    return new Node(number, from, to, box, List.of(build(from, middle), build(middle, to)));
  }

  private Bounds bounds(int from, int to) {
    double[] min = new double[3];
    double[] max = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] values = points[axis];
      double low = values[from];
      double high = low;
      for (int i = from; i < to; i++) {
        low = values[i] < low ? values[i] : low;
        high = values[i] > high ? values[i] : high;
      }
      min[axis] = low;
      max[axis] = high;
    }
    return new Bounds(new Vec3(min[0], min[1], min[2]), new Vec3(max[0], max[1], max[2]));
  }

  private int partition(int from, int to, double[] keys, double pivot) {
    int low = from;
    int high = to - 1;
    while (low <= high) {
      if (keys[low] < pivot) {
        low++;
      } else if (keys[high] >= pivot) {
        high--;
      } else {
        swap(low++, high--);
      }
    }
    return low;
  }

  private void swap(int i, int j) {
    int number = order[i];
    order[i] = order[j];
    order[j] = number;
    for (double[] values : points) {
      double value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
  }
}
