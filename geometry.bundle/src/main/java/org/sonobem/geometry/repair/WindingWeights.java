package org.sonobem.geometry.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Rays;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.linalg.DisjointSets;

/**
 * Weighs a soup's triangles so that they give a winding number: 1 inside each solid, and -1 inside
 * each cavity. Triangles that close nothing, or whose sides cannot be told apart, weigh nothing.
 */
final class WindingWeights {
  /** A shell is inside another if no more than one of this many of its points is not. */
  private static final int SAMPLES = 32;

  private final Soup soup;
  private final Mesh mesh;
  private final int[] cycles;
  private final Pieces pieces;

  /** The shell of each triangle: a piece that is closed, or pieces that close one another. */
  private final int[] shells;

  private final double[] volumes;

  private WindingWeights(Soup soup) {
    this.soup = soup;
    mesh = soup.compact();
    cycles = soup.cycles();
    pieces = new Pieces(soup, soup.mates());
    shells = IntStream.range(0, soup.triangleCount()).map(pieces::owner).toArray();
    volumes = new double[pieces.all.size()];
  }

  /** Surfaces within a gap of each other touch. */
  static void assign(Soup soup, double gap) {
    WindingWeights windings = new WindingWeights(soup);
    soup.job.checkCancelled();
    windings.findShells();
    soup.job.checkCancelled();
    windings.turnOutward(gap);
  }

  private void findShells() {
    int[] given = IntStream.range(0, shells.length).map(soup::weight).toArray();
    IntStream.range(0, shells.length).forEach(t -> soup.setWeight(t, pieces.sign(t)));
    BitSet unclosed = unclosedShells();
    DisjointSets groups = new DisjointSets(volumes.length);
    BitSet seen = new BitSet();
    for (int edge = 0; edge < cycles.length; edge++) {
      if (unclosed.get(shells[edge / 3]) && !seen.get(edge)) {
        for (int other : EdgeTable.onEdge(cycles, edge)) {
          seen.set(other);
          if (unclosed.get(shells[other / 3])) {
            groups.join(shells[edge / 3], shells[other / 3]);
          }
        }
      }
    }
    for (int t = 0; t < shells.length; t++) {
      // A face that two solids share was given once from either side.
      if (unclosed.get(shells[t]) && given[t] == 0) {
        soup.setWeight(t, 0);
      }
      shells[t] = groups.find(shells[t]);
    }
    BitSet loose = unclosedShells();
    for (int t = 0; t < shells.length; t++) {
      soup.setWeight(t, loose.get(shells[t]) ? 0 : soup.weight(t));
      Vec3 origin = soup.start(3 * pieces.all.get(shells[t]).triangles()[0]);
      volumes[shells[t]] +=
          soup.weight(t) * soup.areaVector(t).dot(soup.start(3 * t).minus(origin)) / 6;
    }
  }

  /** The shells whose weights do not cancel on every edge. */
  private BitSet unclosedShells() {
    int[] corners = soup.corners();
    int[] sums = new int[volumes.length];
    BitSet unclosed = new BitSet();
    BitSet seen = new BitSet();
    for (int edge = 0; edge < cycles.length; edge = seen.nextClearBit(edge)) {
      soup.poll(edge);
      int[] all = EdgeTable.onEdge(cycles, edge);
      for (int other : all) {
        seen.set(other);
        sums[shells[other / 3]] +=
            soup.weight(other / 3) * (corners[other] == corners[edge] ? 1 : -1);
      }
      for (int other : all) {
        if (sums[shells[other / 3]] != 0) {
          unclosed.set(shells[other / 3]);
          sums[shells[other / 3]] = 0;
        }
      }
    }
    return unclosed;
  }

  private void turnOutward(double gap) {
    boolean[] cavities = new boolean[volumes.length];
    if (Arrays.stream(volumes).anyMatch(v -> v > 0)
        && Arrays.stream(volumes).anyMatch(v -> v < 0)) {
      TriangleTree tree = new TriangleTree(mesh, soup.job);
      IntList[] members = new IntList[volumes.length];
      Arrays.setAll(members, shell -> new IntList());
      IntStream.range(0, shells.length)
          .filter(t -> soup.weight(t) != 0 && soup.source(t) != Soup.ADDED)
          .forEach(t -> members[shells[t]].add(t));
      soup.job.forEach(
          volumes.length,
          (shell, worker) -> cavities[shell] = isCavity(shell, members[shell], tree, gap));
    }
    for (int t = 0; t < shells.length; t++) {
      if ((volumes[shells[t]] < 0) != cavities[shells[t]]) {
        soup.setWeight(t, -soup.weight(t));
      }
    }
  }

  /** A cavity lies inside a larger shell, and faces the other way. */
  private boolean isCavity(int shell, IntList members, TriangleTree tree, double gap) {
    Rays rays = new Rays(tree, gap);
    int count = Math.min(SAMPLES, members.size());
    int allowed = count / SAMPLES;
    for (int i = 0; i < count && allowed >= 0; i++) {
      Vec3 point = mesh.centroid(members.get((int) ((long) i * members.size() / count)));
      int outermost =
          rays.holders(point, shells, t -> isLarger(t, shell), Mirrors.NONE).stream()
              .boxed()
              .max((a, b) -> Double.compare(Math.abs(volumes[a]), Math.abs(volumes[b])))
              .orElse(shell);
      if (volumes[outermost] * volumes[shell] >= 0
          || tree.nearest(point, gap, t -> shells[t] == outermost).triangle() >= 0) {
        allowed--;
      }
    }
    return count > 0 && allowed >= 0;
  }

  private boolean isLarger(int triangle, int shell) {
    return soup.weight(triangle) != 0
        && Math.abs(volumes[shells[triangle]]) > Math.abs(volumes[shell]);
  }
}
