package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.VoxelGrid;

/**
 * What the readers of images share: the checks of a grid, and the turning of values into labels.
 */
final class Labels {

  private static final long MOST_VOXELS = 150_000_000;

  /** An image with more values shows intensities. */
  private static final int MOST_LABELS = 1000;

  private static final double ROUNDING = 0.01;

  private Labels() {}

  /** From a map to RAS in some unit, whose columns are the three steps and the origin. */
  static VoxelGrid grid(long[] sizes, List<Vec3> columns, double metres) {
    if (Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      throw damaged("it has no voxels");
    }
    double count = (double) sizes[0] * sizes[1] * sizes[2];
    if (count > MOST_VOXELS) {
      throw new LimitException(
          "it has or claims "
              + Text.number(count)
              + " voxels, and the limit is "
              + Text.count(MOST_VOXELS)
              + ". Crop the image, or resample it.");
    }
    List<Vec3> scaled = columns.stream().map(it -> it.times(metres)).toList();
    VoxelGrid grid =
        new VoxelGrid(
            Arrays.stream(sizes).mapToObj(size -> (int) size).toList(),
            scaled.get(3),
            scaled.subList(0, 3));
    double box = scaled.get(0).length() * scaled.get(1).length() * scaled.get(2).length();
    if (!(grid.origin().isFinite() && Math.abs(grid.volume()) > 0.01 * box)) {
      throw damaged("its header gives the voxels no volume or no place");
    }
    return grid;
  }

  /** The values of a binary type, one after another. */
  static DoubleSupplier values(ByteBuffer data, NumberType type, VoxelGrid grid) {
    if (data.remaining() < (long) grid.count() * type.bytes) {
      throw damaged("it ends before its last voxel");
    }
    Cursor in = new Cursor(data);
    in.useBinary(data.order());
    return () -> type.readBinary(in);
  }

  /** A voxel that is not a number has the label 0. */
  static LabelMap of(VoxelGrid grid, DoubleSupplier values, List<String> notes) {
    int[] labels = new int[grid.count()];
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < labels.length; i++) {
      ReadingJob.step(i);
      double value = values.getAsDouble();
      labels[i] = (int) Math.rint(value);
      if (Math.abs(value - labels[i]) > ROUNDING) {
        throw new InputException(
            "it has values such as "
                + Text.number(value, 6)
                + ", and labels are whole numbers. Segment the image; if it was segmented, resample it by the nearest neighbour.");
      }
      if ((i == 0 || labels[i] != labels[i - 1])
          && seen.add(labels[i])
          && seen.size() > MOST_LABELS) {
        throw new InputException(
            "it has over "
                + MOST_LABELS
                + " different values, so it is no label map. Segment it into tissues first.");
      }
    }
    return new LabelMap(grid, labels, notes);
  }

  static InputException several(long volumes) {
    return new InputException(
        "it holds "
            + volumes
            + " volumes or layers. Export one label map, in which each voxel has one number.");
  }

  static InputException damaged(String problem) {
    return new InputException(problem + ". Export or copy the image again.");
  }
}
