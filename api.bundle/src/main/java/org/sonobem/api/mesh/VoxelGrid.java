package org.sonobem.api.mesh;

import java.util.List;
import org.sonobem.api.Vec3;

/**
 * The voxels of an image, in metres. They are numbered along the first axis first.
 *
 * @param sizes the number of voxels along each of its three axes
 * @param origin the centre of the first voxel
 * @param steps from a voxel to the next along each axis; they need not be at right angles
 */
public record VoxelGrid(List<Integer> sizes, Vec3 origin, List<Vec3> steps) {

  public VoxelGrid {
    sizes = List.copyOf(sizes);
    steps = List.copyOf(steps);
  }

  public int count() {
    return sizes.get(0) * sizes.get(1) * sizes.get(2);
  }

  /** The centre of a voxel. */
  public Vec3 point(int voxel) {
    int row = voxel / sizes.get(0);
    return point(
        new Vec3(voxel % sizes.get(0), row % sizes.get(1), Math.floorDiv(row, sizes.get(1))));
  }

  /** The place that lies so many steps from the origin along each axis. */
  public Vec3 point(Vec3 indices) {
    return origin
        .plus(steps.get(0).times(indices.x()))
        .plus(steps.get(1).times(indices.y()))
        .plus(steps.get(2).times(indices.z()));
  }

  /** Of one voxel: negative if the axes are left-handed. */
  public double volume() {
    return steps.get(0).cross(steps.get(1)).dot(steps.get(2));
  }
}
