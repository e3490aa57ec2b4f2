package org.sonobem.geometry;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/** A hierarchy of boxes round the triangles of a mesh, which may be segments or points too. */
final class TriangleTree {
  /** The triangle nearest to a point, and where. */
  record Nearest(int triangle, Vec3 point, double distance) {}

  static final int ROOT = 0;
  static final int LEAF_SIZE = 6;
  private static final int DEEPEST_SPATIAL_SPLIT = 80;

  private final Mesh mesh;
  private final int[] order;
  private double[] boxes;

  /** For each node: its first and end place in {@link #order}, and its first child or 0. */
  private int[] nodes;

  private int nodeCount = 1;

  TriangleTree(Mesh mesh) {
    this.mesh = mesh;
    int count = mesh.triangleCount();
    order = IntStream.range(0, count).toArray();
    boxes = new double[6 * (count / 2 + 4)];
    nodes = new int[boxes.length / 2];
    double[] centres = new double[3 * count];
    for (int i = 0; i < centres.length; i++) {
      centres[i] = (lowest(i / 3, i % 3) + highest(i / 3, i % 3)) / 2;
    }
    build(ROOT, 0, count, centres, 0);
  }

  Mesh mesh() {
    return mesh;
  }

  int nodeCount() {
    return nodeCount;
  }

  boolean isLeaf(int node) {
    return firstChild(node) == 0;
  }

  /** The second child follows the first, and both follow their parent. */
  int firstChild(int node) {
    return nodes[3 * node + 2];
  }

  int size(int node) {
    return nodes[3 * node + 1] - nodes[3 * node];
  }

  int triangle(int node, int index) {
    return order[nodes[3 * node] + index];
  }

  boolean areWithin(int first, int second, double gap) {
    for (int axis = 0; axis < 3; axis++) {
      if (boxes[6 * first + axis] > boxes[6 * second + 3 + axis] + gap
          || boxes[6 * second + axis] > boxes[6 * first + 3 + axis] + gap) {
        return false;
      }
    }
    return true;
  }

  double lowest(int triangle, int axis) {
    double a = mesh.coordinate(mesh.corner(triangle, 0), axis);
    double b = mesh.coordinate(mesh.corner(triangle, 1), axis);
    double c = mesh.coordinate(mesh.corner(triangle, 2), axis);
    return Math.min(a, Math.min(b, c));
  }

  double highest(int triangle, int axis) {
    double a = mesh.coordinate(mesh.corner(triangle, 0), axis);
    double b = mesh.coordinate(mesh.corner(triangle, 1), axis);
    double c = mesh.coordinate(mesh.corner(triangle, 2), axis);
    return Math.max(a, Math.max(b, c));
  }

  Nearest nearest(Vec3 point) {
    return nearest(point, Double.POSITIVE_INFINITY, triangle -> true);
  }

  /** The nearest accepted triangle within a radius; if none, triangle -1 and the point itself. */
  Nearest nearest(Vec3 point, double radius, IntPredicate accepted) {
    NearestSearch search = new NearestSearch(point, radius, accepted);
    search.visit(ROOT);
    return new Nearest(search.triangle, search.best, Math.sqrt(search.squared));
  }

  /** Visits, among others, every triangle within a gap of the points start + t·step, t ≤ end. */
  void alongLine(Vec3 start, Vec3 step, double end, double gap, IntConsumer visitor) {
    alongLine(ROOT, start, step, end, gap, visitor);
  }

  private void alongLine(
      int node, Vec3 start, Vec3 step, double end, double gap, IntConsumer visitor) {
    double enter = 0;
    double leave = end;
    for (int axis = 0; axis < 3; axis++) {
      double low = boxes[6 * node + axis] - gap - start.get(axis);
      double high = boxes[6 * node + 3 + axis] + gap - start.get(axis);
      double speed = step.get(axis);
      if (speed != 0) {
        enter = Math.max(enter, (speed > 0 ? low : high) / speed);
        leave = Math.min(leave, (speed > 0 ? high : low) / speed);
      } else if (low > 0 || high < 0) {
        return;
      }
    }
    if (enter > leave) {
      return;
    }
    if (isLeaf(node)) {
      for (int i = 0; i < size(node); i++) {
        visitor.accept(triangle(node, i));
      }
    } else {
      alongLine(firstChild(node), start, step, end, gap, visitor);
      alongLine(firstChild(node) + 1, start, step, end, gap, visitor);
    }
  }

  private void build(int node, int from, int to, double[] centres, int depth) {
    nodes[3 * node] = from;
    nodes[3 * node + 1] = to;
    if (to - from <= LEAF_SIZE) {
      encloseLeaf(node);
      return;
    }
    int middle = depth < DEEPEST_SPATIAL_SPLIT ? partition(from, to, centres) : from;
    if (middle == from || middle == to) {
      middle = (from + to) >>> 1;
    }
    if (3 * (nodeCount + 2) > nodes.length) {
      nodes = Arrays.copyOf(nodes, 3 * (nodeCount + nodeCount / 2 + 2));
      boxes = Arrays.copyOf(boxes, 2 * nodes.length);
    }
    int child = nodeCount;
    nodeCount += 2;
    nodes[3 * node + 2] = child;
    build(child, from, middle, centres, depth + 1);
    build(child + 1, middle, to, centres, depth + 1);
    for (int i = 0; i < 3; i++) {
      boxes[6 * node + i] = Math.min(boxes[6 * child + i], boxes[6 * child + 6 + i]);
      boxes[6 * node + 3 + i] = Math.max(boxes[6 * child + 3 + i], boxes[6 * child + 9 + i]);
    }
  }

  private void encloseLeaf(int node) {
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < size(node); i++) {
        low = Math.min(low, lowest(triangle(node, i), axis));
        high = Math.max(high, highest(triangle(node, i), axis));
      }
      boxes[6 * node + axis] = low;
      boxes[6 * node + 3 + axis] = high;
    }
  }

  /** Splits a range across its widest axis, as judged from a sample. */
  private int partition(int from, int to, double[] centres) {
    int stride = 1 + (to - from) / 64;
    int widest = 0;
    double width = -1;
    double cut = 0;
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i += stride) {
        low = Math.min(low, centres[3 * i + axis]);
        high = Math.max(high, centres[3 * i + axis]);
      }
      if (high - low > width) {
        widest = axis;
        width = high - low;
        cut = (low + high) / 2;
      }
    }
    int left = from;
    int right = to - 1;
    while (left <= right) {
      if (centres[3 * left + widest] < cut) {
        left++;
      } else if (centres[3 * right + widest] >= cut) {
        right--;
      } else {
        swap(left++, right--, centres);
      }
    }
    return left;
  }

  private void swap(int first, int second, double[] centres) {
    int triangle = order[first];
    order[first] = order[second];
    order[second] = triangle;
    for (int axis = 0; axis < 3; axis++) {
      double centre = centres[3 * first + axis];
      centres[3 * first + axis] = centres[3 * second + axis];
      centres[3 * second + axis] = centre;
    }
  }

  private final class NearestSearch {
    private final Vec3 point;
    private final IntPredicate accepted;
    private int triangle = -1;
    private Vec3 best;
    private double squared;

    NearestSearch(Vec3 point, double radius, IntPredicate accepted) {
      this.point = point;
      this.accepted = accepted;
      best = point;
      squared = radius * radius;
    }

    void visit(int node) {
      if (isLeaf(node)) {
        for (int i = 0; i < size(node); i++) {
          consider(triangle(node, i));
        }
        return;
      }
      int child = firstChild(node);
      double toFirst = squaredGap(child);
      double toSecond = squaredGap(child + 1);
      boolean inOrder = toFirst <= toSecond;
      if ((inOrder ? toFirst : toSecond) <= squared) {
        visit(inOrder ? child : child + 1);
      }
      if ((inOrder ? toSecond : toFirst) < squared) {
        visit(inOrder ? child + 1 : child);
      }
    }

    private void consider(int candidate) {
      double x = gap(point.x(), lowest(candidate, 0), highest(candidate, 0));
      double y = gap(point.y(), lowest(candidate, 1), highest(candidate, 1));
      double z = gap(point.z(), lowest(candidate, 2), highest(candidate, 2));
      if (x * x + y * y + z * z > squared) {
        return;
      }
      Vec3 on =
          Triangles.nearestPoint(
              point,
              mesh.position(candidate, 0),
              mesh.position(candidate, 1),
              mesh.position(candidate, 2));
      double found = Triangles.squaredDistance(point, on);
      if ((found < squared || (found == squared && triangle < 0)) && accepted.test(candidate)) {
        triangle = candidate;
        best = on;
        squared = found;
      }
    }

    private double squaredGap(int node) {
      double x = gap(point.x(), boxes[6 * node], boxes[6 * node + 3]);
      double y = gap(point.y(), boxes[6 * node + 1], boxes[6 * node + 4]);
      double z = gap(point.z(), boxes[6 * node + 2], boxes[6 * node + 5]);
      return x * x + y * y + z * z;
    }

    private static double gap(double value, double low, double high) {
      return value < low ? low - value : value > high ? value - high : 0;
    }
  }
}
