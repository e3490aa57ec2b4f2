package org.sonobem.multipole.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.operator.Cells;
import org.sonobem.linalg.Bisection;
import org.sonobem.multipole.plan.Truncation.Expansion;

/** Chooses the size of the leaves, the levels and their orders, from the mesh and the tolerance. */
public final class Planner {
  /** A smaller leaf has too few vertices to pay for its pattern, and its hats stick out too far. */
  private static final double LEAST_SIDE_IN_EDGES = 5;

  private static final double LEAST_SIDE_IN_LONGEST_EDGES = 2.5;
  private static final double LEAST_SIDE_IN_WAVELENGTHS = 0.3;

  /** Leaves are tried up to this many times the least side, in steps. */
  private static final double MOST_GROWTH = 10;

  private static final double GROWTH = 1.08;

  /** Harmonics are read from sources a few sides away, whose sound must reach the leaf. */
  private static final double MOST_NEPERS_IN_A_LEAF = 1.5;

  /** Where attenuation ends the levels, sound must die within this many boxes. */
  private static final double MOST_RANGE_IN_SIDES = 20;

  /** Past this, the bodies are specks in their boxes, and the waves would cost more than ranks. */
  private static final double MOST_DIRECTIONS_PER_VERTEX = 400;

  /** In sides: keeps the vertices on a mirror in the boxes before it. */
  private static final double ROUNDING = 1e-9;

  /** The vertices of a leaf are ordered so that runs of this many are compact. */
  public static final int COMPACT_RUN = 128;

  private final Mesh mesh;
  private final Complex wavenumber;
  private final Mirrors mirrors;
  private final Bounds bounds;
  private final double typicalEdge;
  private final double longestEdge;
  private final Truncation truncation;

  /** The distance beyond which attenuation leaves nothing that counts. */
  private final double range;

  public Planner(Mesh mesh, Complex wavenumber, double tolerance, Mirrors mirrors) {
    this.mirrors = mirrors;
    this.mesh = mesh;
    this.wavenumber = wavenumber;
    bounds = mesh.bounds();
    double sum = 0;
    double longest = 0;
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      double area = mesh.area(triangle);
      for (int corner = 0; corner < 3; corner++) {
        double edge =
            mesh.position(triangle, corner).distanceTo(mesh.position(triangle, (corner + 1) % 3));
        sum += area * edge / 3;
        longest = Math.max(longest, edge);
      }
    }
    typicalEdge = sum / mesh.area();
    longestEdge = longest;
    truncation = new Truncation(wavenumber, tolerance, Math.max(0.5 * typicalEdge, 0.25 * longest));
    range = (7 - Math.log(tolerance)) / Math.max(0, wavenumber.getImaginary());
  }

  /** Empty if plane waves serve no part of the matrix. */
  public Optional<Octree> octree() {
    return leafSide().flatMap(this::octree);
  }

  /** The side that leaves the least area to the near field. */
  private Optional<Double> leafSide() {
    double least =
        Math.max(
            Math.max(LEAST_SIDE_IN_EDGES * typicalEdge, LEAST_SIDE_IN_LONGEST_EDGES * longestEdge),
            LEAST_SIDE_IN_WAVELENGTHS * 2 * Math.PI / wavenumber.abs());
    double most =
        Math.min(
            Math.min(MOST_GROWTH * least, extent() / 3),
            MOST_NEPERS_IN_A_LEAF / Math.max(0, wavenumber.getImaginary()));
    Double best = null;
    double bestWidth = Double.POSITIVE_INFINITY;
    for (double side = least; side < most && 3 * side < bestWidth; side *= GROWTH) {
      Optional<Expansion> expansion = truncation.expansion(side);
      if (expansion.isPresent() && side * nearWidth(expansion.get()) < bestWidth) {
        best = side;
        bestWidth = side * nearWidth(expansion.get());
      }
    }
    return Optional.ofNullable(best).filter(side -> span() / side < (1 << Boxes.BITS) - 1);
  }

  /** What the boxes' coordinates must cover: the bodies, and the way to their images. */
  private double span() {
    return mirrors.isEmpty()
        ? extent()
        : bounds.union(mirrors.bounds(bounds, mirrors.imageCount() - 1)).diameter();
  }

  /** Centres the leaves on the bodies, but puts each mirror between boxes on every level. */
  private Vec3 origin(double side) {
    Vec3 size = bounds.size().times(1 / side);
    Vec3 counts =
        new Vec3(
            Math.floor(size.x() + 1.01), Math.floor(size.y() + 1.01), Math.floor(size.z() + 1.01));
    Vec3 origin = bounds.centre().minus(counts.times(side / 2));
    double whole = side * Math.scalb(2.0, Math.getExponent(span() / side / 2 + 1));
    for (Mirror mirror : mirrors.all()) {
      double slack = ROUNDING * side;
      origin =
          origin.with(mirror.axis(), mirror.offset() + (mirror.above() ? -slack : slack - whole));
    }
    return origin;
  }

  /** The side of a cube that holds as many boxes as are near one. */
  private static double nearWidth(Expansion expansion) {
    return Math.cbrt(
        (double)
            IntStream.range(0, 125)
                .mapToObj(i -> new Vec3(i % 5 - 2, i / 5 % 5 - 2, i / 25 - 2))
                .filter(offset -> offset.dot(offset) < expansion.leastOffset())
                .count());
  }

  private double extent() {
    return Math.max(bounds.size().x(), Math.max(bounds.size().y(), bounds.size().z()));
  }

  private Optional<Octree> octree(double side) {
    Vec3 origin = origin(side);
    long[] keys = new long[mesh.vertexCount()];
    Arrays.setAll(keys, vertex -> Boxes.key(mesh, vertex, origin, side));
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    List<Boxes> tree = new ArrayList<>(List.of(new Boxes(origin, side, sorted)));
    while (tree.get(tree.size() - 1).count() > 1) {
      tree.add(tree.get(tree.size() - 1).parents());
    }
    List<Expansion> expansions = expansions(tree);
    if (expansions.isEmpty()) {
      return Optional.empty();
    }
    List<Level> levels = new ArrayList<>();
    Neighbours neighbours = Neighbours.ofRoot(tree.get(tree.size() - 1), mirrors);
    for (int level = tree.size() - 2; level >= 0; level--) {
      boolean links = level < expansions.size();
      double leastOffset = links ? expansions.get(level).leastOffset() : Double.POSITIVE_INFINITY;
      neighbours = neighbours.below(tree.get(level), leastOffset, range);
      Level linked = neighbours.level(links ? expansions.get(level).order() : 0);
      if (!levels.isEmpty() || linked.sources().length > 0) {
        levels.add(0, linked);
      }
    }
    if (levels.isEmpty()) {
      return Optional.empty();
    }
    Cells cells = neighbours.cells(order(tree.get(0), keys, sorted));
    int degree = truncation.degree(side, expansions.get(0));
    return Optional.of(new Octree(cells, levels, degree, Math.sqrt(3) / 2 * side + longestEdge));
  }

  /** Of the levels from the leaves up to the last that pays; none if that would cost too much. */
  private List<Expansion> expansions(List<Boxes> tree) {
    List<Expansion> expansions = new ArrayList<>();
    double directions = 0;
    int order = 0;
    for (Boxes boxes : tree) {
      Optional<Expansion> expansion = truncation.expansion(boxes.side());
      if (expansion.isEmpty()) {
        return range < MOST_RANGE_IN_SIDES * boxes.side() / 2 ? expansions : List.of();
      }
      order = Math.max(order, expansion.get().order());
      expansions.add(expansion.get());
      // Another level costs each of these boxes about as much as two links for each degree.
      boolean top = boxes.count() <= 2 * order + 100;
      // The translations of the top level are tabulated for up to each pair of its boxes.
      double span = Math.pow(extent() / boxes.side() + 1, 3);
      double tables = top ? Math.min(span, boxes.count() * (boxes.count() - 1.0) / 2) : 0;
      directions += 2.0 * (order + 1) * (order + 1) * (boxes.count() + tables);
      if (directions > MOST_DIRECTIONS_PER_VERTEX * mesh.vertexCount()) {
        return List.of();
      }
      if (top) {
        break;
      }
    }
    return expansions;
  }

  private int[] order(Boxes leaves, long[] keys, long[] sorted) {
    long[] leafKeys =
        IntStream.range(0, leaves.count()).mapToLong(leaf -> sorted[leaves.start(leaf)]).toArray();
    int[] next = IntStream.range(0, leaves.count()).map(leaves::start).toArray();
    int[] order = new int[keys.length];
    for (int vertex = 0; vertex < keys.length; vertex++) {
      order[next[Arrays.binarySearch(leafKeys, keys[vertex])]++] = vertex;
    }
    double[] coordinates = mesh.coordinates();
    for (int leaf = 0; leaf < leaves.count(); leaf++) {
      Bisection.sortIntoGroups(
          coordinates, order, leaves.start(leaf), leaves.start(leaf + 1), COMPACT_RUN);
    }
    return order;
  }
}
