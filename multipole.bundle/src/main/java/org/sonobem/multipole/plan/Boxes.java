package org.sonobem.multipole.plan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;

/** The occupied cubes of one level of an octree, along a Morton curve. Immutable. */
public final class Boxes {
  /** Of each coordinate; three of them fill a key. */
  static final int BITS = 20;

  private final Vec3 origin;
  private final double side;
  private final long[] keys;
  private final int[] coordinates;

  /** Where the members of each box begin: vertices in a leaf, and otherwise children. */
  private final int[] starts;

  /** Gathers members, whose keys ascend, into a box for each key. */
  Boxes(Vec3 origin, double side, long[] memberKeys) {
    this.origin = origin;
    this.side = side;
    int members = memberKeys.length;
    starts =
        IntStream.rangeClosed(0, members)
            .filter(i -> i == 0 || i == members || memberKeys[i] != memberKeys[i - 1])
            .toArray();
    keys = Arrays.stream(starts, 0, starts.length - 1).mapToLong(i -> memberKeys[i]).toArray();
    coordinates = new int[3 * keys.length];
    for (int i = 0; i < coordinates.length; i++) {
      for (int bit = 0; bit < BITS; bit++) {
        coordinates[i] |= (int) (keys[i / 3] >> (3 * bit + i % 3) & 1) << bit;
      }
    }
  }

  /** The key of the box that holds a vertex. */
  static long key(Mesh mesh, int vertex, Vec3 origin, double side) {
    long key = 0;
    for (int axis = 0; axis < 3; axis++) {
      long coordinate = (long) ((mesh.coordinate(vertex, axis) - origin.get(axis)) / side);
      for (int bit = 0; coordinate >> bit != 0; bit++) {
        key |= (coordinate >> bit & 1) << (3 * bit + axis);
      }
    }
    return key;
  }

  /** The level above. */
  Boxes parents() {
    return new Boxes(origin, 2 * side, Arrays.stream(keys).map(key -> key >> 3).toArray());
  }

  public int count() {
    return keys.length;
  }

  public double side() {
    return side;
  }

  /** The first member of a box; for {@link #count()}, the number of members. */
  public int start(int box) {
    return starts[box];
  }

  /** The box that has a member; for the number of members, {@link #count()}. */
  public int holder(int member) {
    int found = Arrays.binarySearch(starts, member);
    return found >= 0 ? found : -found - 2;
  }

  /** Where a box lies from its parent's centre: a bit for each axis along which it is lower. */
  public int octant(int box) {
    return (int) (~keys[box] & 7);
  }

  public Vec3 centre(int box) {
    Vec3 corner = new Vec3(coordinate(box, 0), coordinate(box, 1), coordinate(box, 2));
    return origin.plus(corner.plus(new Vec3(0.5, 0.5, 0.5)).times(side));
  }

  /** The coordinate of the box's image in a mirror, which lies between boxes. */
  int coordinate(int box, Mirror mirror) {
    long twice = Math.round(2 * (mirror.offset() - origin.get(mirror.axis())) / side);
    return (int) twice - 1 - coordinate(box, mirror.axis());
  }

  int coordinate(int box, int axis) {
    return coordinates[3 * box + axis];
  }
}
