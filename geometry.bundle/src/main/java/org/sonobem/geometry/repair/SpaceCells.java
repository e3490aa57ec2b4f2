package org.sonobem.geometry.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.linalg.DisjointSets;

/**
 * The cells into which triangles that meet only in edges and vertices divide space, and which of
 * them are solid. Each cluster of triangles that hang together by edges is judged on its own, so a
 * part inside another stays a part. Side 2t of triangle t is its front, and 2t + 1 its back.
 */
final class SpaceCells {
  /** A cell that is inside out is a fold if it has less than this share of the volume. */
  private static final double FOLD = 0.1;

  /** The cosine of the angle between two triangles that lie on each other. */
  private static final double CLOSED = 1 - 1e-6;

  private final Soup soup;
  private final int[] cells;
  private final int[] clusters;
  private final double[] volumes;
  private final double[] areas;
  private final int[] windings;
  private final BitSet outer = new BitSet();
  private final BitSet solid = new BitSet();

  /** A cavity thinner than the gap is filled. */
  SpaceCells(Soup soup, double gap) {
    this.soup = soup;
    int count = soup.triangleCount();
    int[] cycles = soup.cycles();
    DisjointSets sides = new DisjointSets(2 * count);
    BitSet seen = new BitSet();
    for (int edge = 0; edge < cycles.length; edge = seen.nextClearBit(edge)) {
      soup.job.checkCancelled();
      int[] wheel = wheel(soup, cycles, edge);
      for (int i = 0; i < wheel.length; i++) {
        seen.set(wheel[i]);
        sides.join(
            leadingSide(wheel[i], edge), leadingSide(wheel[(i + 1) % wheel.length], edge) ^ 1);
      }
    }
    cells = sides.numbered();
    volumes = new double[Arrays.stream(cells).max().orElse(-1) + 1];
    areas = new double[volumes.length];
    windings = new int[volumes.length];
    DisjointSets joined = new DisjointSets(volumes.length);
    IntStream.range(0, count).forEach(t -> joined.join(cells[2 * t], cells[2 * t + 1]));
    clusters = joined.numbered();
    measure();
    soup.job.checkCancelled();
    wind();
    decide(gap);
  }

  /** The half-edges on an edge, in the order of a right-handed turn about the given one. */
  static int[] wheel(Soup soup, int[] cycles, int edge) {
    if (cycles[cycles[edge]] == edge) {
      return cycles[edge] == edge ? new int[] {edge} : new int[] {edge, cycles[edge]};
    }
    Vec3 origin = soup.start(edge);
    Vec3 axis = soup.end(edge).minus(origin).unit();
    Vec3 u = Triangles.perpendicular(axis);
    Vec3 v = axis.cross(u);
    return Arrays.stream(EdgeTable.onEdge(cycles, edge))
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                spoke -> {
                  Vec3 apex = soup.apex(spoke).minus(origin);
                  return Math.atan2(apex.dot(v), apex.dot(u));
                }))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Whether the triangles on an edge are even in number, and none lies on another. */
  static boolean isOpenWheel(Soup soup, int[] cycles, int edge) {
    int[] wheel = wheel(soup, cycles, edge);
    Vec3[] normals = new Vec3[wheel.length];
    Arrays.setAll(
        normals, i -> Triangles.areaVector(soup.start(edge), soup.end(edge), soup.apex(wheel[i])));
    return wheel.length % 2 == 0
        && IntStream.range(0, wheel.length)
            .allMatch(i -> Triangles.cosine(normals[i], normals[(i + 1) % wheel.length]) < CLOSED);
  }

  /** Whether every cell has one winding number, as it does unless triangles cross. */
  boolean areConsistent() {
    return IntStream.range(0, soup.triangleCount())
        .allMatch(t -> windings[cells[2 * t + 1]] - windings[cells[2 * t]] == soup.weight(t));
  }

  /** Whether a triangle has a solid on just one side. */
  boolean bounds(int triangle) {
    return solid.get(cells[2 * triangle]) != solid.get(cells[2 * triangle + 1]);
  }

  /**
   * Leaves only the surface of the solid cells, facing away from them. Counts the file's triangles
   * that this turns.
   */
  int keepBoundary() {
    int turned = 0;
    for (int t = 0; t < soup.triangleCount(); t++) {
      soup.setWeight(t, 1);
      if (solid.get(cells[2 * t])) {
        soup.turn(t);
        turned += soup.source(t) == Soup.ADDED ? 0 : 1;
      }
    }
    soup.keep(this::bounds);
    return turned;
  }

  /** The side of a half-edge's triangle that leads in a right-handed turn about an axis. */
  private int leadingSide(int edge, int axis) {
    return 2 * (edge / 3) + (soup.corners()[edge] == soup.corners()[axis] ? 0 : 1);
  }

  private void measure() {
    Vec3[] origins = new Vec3[volumes.length];
    for (int side = 0; side < cells.length; side++) {
      int cell = cells[side];
      Vec3 corner = soup.start(3 * (side / 2));
      origins[cell] = origins[cell] == null ? corner : origins[cell];
      if (cell != cells[side ^ 1]) {
        Vec3 normal = soup.areaVector(side / 2);
        volumes[cell] += (side % 2 == 0 ? -1 : 1) * normal.dot(corner.minus(origins[cell])) / 6;
        areas[cell] += normal.length() / 2;
      }
    }
    int[] least = new int[volumes.length];
    Arrays.fill(least, -1);
    for (int cell = 0; cell < volumes.length; cell++) {
      int known = least[clusters[cell]];
      least[clusters[cell]] = known < 0 || volumes[cell] < volumes[known] ? cell : known;
    }
    Arrays.stream(least).filter(cell -> cell >= 0).forEach(outer::set);
  }

  /** Spreads the winding number from the outer cells, where it is zero. */
  private void wind() {
    int[] firstSides = new int[volumes.length];
    int[] nextSides = new int[cells.length];
    Arrays.fill(firstSides, -1);
    for (int side = 0; side < cells.length; side++) {
      nextSides[side] = firstSides[cells[side]];
      firstSides[cells[side]] = side;
    }
    BitSet reached = (BitSet) outer.clone();
    IntList queue = new IntList();
    outer.stream().forEach(queue::add);
    for (int i = 0; i < queue.size(); i++) {
      for (int side = firstSides[queue.get(i)]; side >= 0; side = nextSides[side]) {
        int beyond = cells[side ^ 1];
        if (!reached.get(beyond)) {
          reached.set(beyond);
          queue.add(beyond);
          windings[beyond] =
              windings[cells[side]] + (side % 2 == 0 ? 1 : -1) * soup.weight(side / 2);
        }
      }
    }
  }

  private void decide(double gap) {
    double[] totals = new double[volumes.length];
    for (int cell = 0; cell < volumes.length; cell++) {
      totals[clusters[cell]] += Math.signum(windings[cell]) * volumes[cell];
    }
    // What weightless triangles enclose can only be taken as solid.
    BitSet walled = new BitSet();
    for (int side = 0; side < cells.length; side++) {
      if (soup.weight(side / 2) == 0 && cells[side] != cells[side ^ 1]) {
        walled.set(cells[side]);
      }
    }
    for (int cell = 0; cell < volumes.length; cell++) {
      double total = totals[clusters[cell]];
      int winding = total < 0 ? -windings[cell] : windings[cell];
      boolean filled =
          winding == 0
              ? walled.get(cell) || volumes[cell] < gap * areas[cell]
              : winding > 0 || volumes[cell] > FOLD * Math.abs(total);
      solid.set(cell, filled && !outer.get(cell));
    }
  }
}
