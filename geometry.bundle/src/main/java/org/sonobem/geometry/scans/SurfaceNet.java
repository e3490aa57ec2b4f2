package org.sonobem.geometry.scans;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;

/**
 * The faces between the voxels of different pieces, with a vertex in each cube that they pass
 * (Gibson, "Constrained elastic surface nets", 1998). Lengths are in voxels.
 */
final class SurfaceNet {

  final Voxels voxels;
  final TissuePieces pieces;

  /** The cube of each vertex. */
  final int[] cubes;

  /** Four vertices for each face, counter-clockwise seen from its front. */
  final int[] faces;

  /** For each face the piece behind it, and then the one in front, whose number is the lower. */
  final int[] sides;

  /** The vertices on a line where three pieces meet, or where the scan's edge cuts a surface. */
  final BitSet junctions = new BitSet();

  /**
   * The neighbours of a vertex start at its entry here. One on a junction has only those along it.
   */
  final int[] starts;

  final int[] neighbours;

  SurfaceNet(Voxels voxels, TissuePieces pieces) {
    this.voxels = voxels;
    this.pieces = pieces;
    cubes =
        IntStream.range(0, voxels.tissues.length - voxels.corners[7])
            .filter(voxels::isMixed)
            .toArray();
    int[] vertices = new int[voxels.tissues.length];
    IntStream.range(0, cubes.length).forEach(vertex -> vertices[cubes[vertex]] = vertex);
    IntList corners = new IntList();
    IntList between = new IntList();
    IntList linked = new IntList();
    starts = new int[cubes.length + 1];
    for (int vertex = 0; vertex < cubes.length; vertex++) {
      for (int axis = 0; axis < 3; axis++) {
        addFace(cubes[vertex], axis, vertices, corners, between);
      }
      link(vertex, vertices, linked);
      starts[vertex + 1] = linked.size();
    }
    faces = corners.toArray();
    sides = between.toArray();
    neighbours = linked.toArray();
  }

  /** The centres of the cubes: a staircase, which does not cross itself. */
  double[] centres() {
    double[] centres = new double[3 * cubes.length];
    Arrays.setAll(centres, i -> voxels.index(cubes[i / 3], i % 3) + 0.5);
    return centres;
  }

  int degree(int vertex) {
    return starts[vertex + 1] - starts[vertex];
  }

  boolean isOnEdge(int vertex) {
    return isOnEdge(vertex, 0) || isOnEdge(vertex, 1) || isOnEdge(vertex, 2);
  }

  /** Whether a vertex lies in an edge of the scan that is across an axis. */
  boolean isOnEdge(int vertex, int axis) {
    int index = voxels.index(cubes[vertex], axis);
    return index == 0 || index == voxels.sizes[axis] - 2;
  }

  /** Twice the area of a face, towards its front. */
  Vec3 areaVector(double[] places, int face) {
    return at(places, faces[4 * face + 2])
        .minus(at(places, faces[4 * face]))
        .cross(at(places, faces[4 * face + 3]).minus(at(places, faces[4 * face + 1])));
  }

  static Vec3 at(double[] places, int vertex) {
    return new Vec3(places[3 * vertex], places[3 * vertex + 1], places[3 * vertex + 2]);
  }

  private void addFace(int voxel, int axis, int[] vertices, IntList corners, IntList between) {
    int own = pieces.ofVoxel[voxel];
    int other = pieces.ofVoxel[voxel + voxels.strides[axis]];
    if (own != other) {
      int first = voxels.strides[(axis + (own > other ? 1 : 2)) % 3];
      int second = voxels.strides[(axis + (own > other ? 2 : 1)) % 3];
      corners.add(vertices[voxel], vertices[voxel - first], vertices[voxel - first - second]);
      corners.add(vertices[voxel - second]);
      between.add(Math.max(own, other));
      between.add(Math.min(own, other));
    }
  }

  private void link(int vertex, int[] vertices, IntList linked) {
    int cube = cubes[vertex];
    boolean onEdge = isOnEdge(vertex);
    int[] meeting = new int[6];
    int most = 0;
    for (int side = 0; side < 6; side++) {
      meeting[side] = meeting(cube + side / 3 * voxels.strides[side % 3], side % 3, onEdge);
      most = Math.max(most, meeting[side]);
    }
    junctions.set(vertex, most > 2);
    for (int side = 0; side < 6; side++) {
      if (meeting[side] >= Math.min(3, most)) {
        linked.add(vertices[cube + (side < 3 ? -1 : 1) * voxels.strides[side % 3]]);
      }
    }
  }

  /**
   * How many pieces meet at the edge between four voxels. Beside a tissue, what is beyond the scan
   * counts as one more.
   */
  private int meeting(int voxel, int axis, boolean onEdge) {
    int[] four = new int[4];
    int count = 0;
    int highest = 0;
    for (int i = 0; i < 4; i++) {
      int at =
          voxel + i % 2 * voxels.strides[(axis + 1) % 3] + i / 2 * voxels.strides[(axis + 2) % 3];
      four[i] = onEdge && voxels.isBeyondScan(at) ? -1 : pieces.ofVoxel[at];
      highest = Math.max(highest, four[i]);
      int first = 0;
      while (four[first] != four[i]) {
        first++;
      }
      count += first == i ? 1 : 0;
    }
    return highest == 0 ? 1 : count;
  }
}
