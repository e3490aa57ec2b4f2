package org.sonobem.meshformats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.VoxelGrid;

/** Reads NIfTI-1 and NIfTI-2, in either byte order, as one file or as a pair. */
final class NiftiReader {

  private static final int FIRST = 348;
  private static final int SECOND = 540;

  private static final Map<Integer, String> TYPES =
      Map.of(
          2, "uint8", 4, "int16", 8, "int32", 16, "float32", 64, "float64", 256, "int8", 512,
          "uint16", 768, "uint32", 1024, "int64", 1280, "uint64");

  private final ByteBuffer bytes;
  private final boolean wide;

  private NiftiReader(ByteBuffer bytes) {
    this.bytes = bytes;
    wide = bytes.getInt(0) == SECOND;
  }

  static LabelMap read(ByteBuffer content, Path file) throws IOException {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      int size = content.limit() < FIRST ? 0 : content.order(order).getInt(0);
      if (size == FIRST || (size == SECOND && content.limit() >= SECOND)) {
        return new NiftiReader(content).read(file);
      }
    }
    throw new InputException(
        "it is neither NIfTI nor NRRD. Export the label map as .nii.gz or .nrrd.");
  }

  private LabelMap read(Path file) throws IOException {
    int magic = wide ? 4 : 344;
    if (bytes.get(magic) != 'n') {
      throw new InputException(
          "it is an Analyze image, which does not tell left from right. Export it as .nii.gz.");
    }
    List<String> notes = new ArrayList<>();
    VoxelGrid grid = grid(notes);
    int code = bytes.getShort(wide ? 12 : 70);
    NumberType type =
        Optional.ofNullable(TYPES.get(code))
            .flatMap(NumberType::named)
            .orElseThrow(
                () ->
                    new InputException(
                        "its voxels are of type "
                            + code
                            + ", such as colours. Export the labels as whole numbers."));
    boolean pair = bytes.get(magic + 1) == 'i';
    ByteBuffer data =
        pair
            ? MeshBytes.load(
                file.resolveSibling(String.valueOf(file.getFileName()).replace(".hdr", ".img")),
                MeshLimits.bytes())
            : bytes.duplicate();
    double offset =
        Math.max(wide ? bytes.getLong(168) : bytes.getFloat(108), pair ? 0 : bytes.getInt(0) + 4);
    DoubleSupplier stored =
        Labels.values(
            data.position((int) Math.min(offset, data.limit())).slice().order(bytes.order()),
            type,
            grid);
    double slope = real(112, 176, 0);
    double intercept = real(112, 176, 1);
    return Labels.of(
        grid,
        Math.abs(slope) > 0 && Double.isFinite(slope + intercept)
            ? () -> slope * stored.getAsDouble() + intercept
            : stored,
        notes);
  }

  private VoxelGrid grid(List<String> notes) {
    long volumes = size(4) * size(5) * size(6) * size(7);
    if (volumes > 1) {
      throw Labels.several(volumes);
    }
    double metres =
        switch ((wide ? bytes.getInt(500) : bytes.get(123)) & 7) {
          case 1 -> 1;
          case 3 -> 1e-6;
          default -> 1e-3;
        };
    boolean qform = (wide ? bytes.getInt(344) : bytes.getShort(252)) > 0;
    boolean sform = (wide ? bytes.getInt(348) : bytes.getShort(254)) > 0;
    List<Vec3> columns = sform ? sform() : qform(qform);
    if (!sform && !qform) {
      notes.add(
          "it states no orientation, so its first voxel is put at the origin, and its axes along x, y and z");
    } else if (sform
        && qform
        && IntStream.range(0, 4)
            .anyMatch(
                i ->
                    columns.get(i).distanceTo(qform(true).get(i))
                        > 0.05 * columns.get(i % 3).length())) {
      notes.add(
          "its sform and its qform disagree, and the sform is taken. Some viewers take the qform");
    }
    return Labels.grid(new long[] {size(1), size(2), size(3)}, columns, metres);
  }

  private List<Vec3> sform() {
    return IntStream.range(0, 4)
        .mapToObj(i -> new Vec3(real(280, 400, i), real(280, 400, 4 + i), real(280, 400, 8 + i)))
        .toList();
  }

  /** The voxels' sizes, turned by a quaternion and moved if those are stated. */
  private List<Vec3> qform(boolean stated) {
    Vec3 vector =
        stated ? new Vec3(real(256, 352, 0), real(256, 352, 1), real(256, 352, 2)) : Vec3.ZERO;
    double scalar = Math.sqrt(Math.max(0, 1 - vector.dot(vector)));
    List<Vec3> columns = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      Vec3 step =
          Vec3.ZERO.with(
              axis,
              Math.abs(real(76, 104, axis + 1))
                  * (stated && axis == 2 && real(76, 104, 0) < 0 ? -1 : 1));
      columns.add(step.plus(vector.cross(vector.cross(step).plus(step.times(scalar))).times(2)));
    }
    columns.add(
        stated ? new Vec3(real(256, 352, 3), real(256, 352, 4), real(256, 352, 5)) : Vec3.ZERO);
    return columns;
  }

  private long size(int axis) {
    return axis > dim(0) ? 1 : dim(axis);
  }

  private long dim(int index) {
    return wide ? bytes.getLong(16 + 8 * index) : bytes.getShort(40 + 2 * index);
  }

  /** An entry of an array that starts at one offset in NIfTI-1, and at another in NIfTI-2. */
  private double real(int first, int second, int index) {
    return wide ? bytes.getDouble(second + 8 * index) : bytes.getFloat(first + 4 * index);
  }
}
