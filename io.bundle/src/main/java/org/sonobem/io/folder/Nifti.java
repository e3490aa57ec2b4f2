package org.sonobem.io.folder;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.VoxelGrid;

/**
 * Writes one scalar field as a NIfTI-1 file, in millimetres. Its affine map always leads to RAS.
 */
public final class Nifti {
  private static final int HEADER_BYTES = 348;
  private static final int DATA_OFFSET = 352;
  private static final short FLOAT32 = 16;
  private static final byte MILLIMETRES = 2;
  private static final short SCANNER_AXES = 1;

  private Nifti() {}

  public static void write(
      OutputStream out, VoxelGrid grid, String about, IntFunction<float[]> layers)
      throws IOException {
    ByteBuffer header = ByteBuffer.allocate(DATA_OFFSET).order(ByteOrder.LITTLE_ENDIAN);
    header
        .putInt(0, HEADER_BYTES)
        .putShort(40, (short) 3)
        .putShort(70, FLOAT32)
        .putShort(72, (short) Float.SIZE);
    header.putFloat(108, DATA_OFFSET).putFloat(112, 1).put(123, MILLIMETRES);
    header.put(148, about.getBytes(StandardCharsets.US_ASCII));
    header.putShort(254, SCANNER_AXES);
    header.put(344, "n+1".getBytes(StandardCharsets.US_ASCII));
    for (int axis = 0; axis < 7; axis++) {
      header.putShort(42 + 2 * axis, axis < 3 ? grid.sizes().get(axis).shortValue() : 1);
    }
    for (int axis = 0; axis < 3; axis++) {
      // The voxel's size, the quaternion's offset, and a row of the affine map.
      float origin = (float) (1000 * grid.origin().get(axis));
      header
          .putFloat(80 + 4 * axis, (float) (1000 * grid.steps().get(axis).length()))
          .putFloat(268 + 4 * axis, origin)
          .putFloat(292 + 16 * axis, origin);
      for (int column = 0; column < 3; column++) {
        header.putFloat(
            280 + 16 * axis + 4 * column, (float) (1000 * grid.steps().get(column).get(axis)));
      }
    }
    putQuaternion(header, grid);
    out.write(header.array());
    for (int layer = 0; layer < grid.sizes().get(2); layer++) {
      float[] values = layers.apply(layer);
      ByteBuffer bytes =
          ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asFloatBuffer().put(values);
      out.write(bytes.array());
    }
  }

  /** Some viewers read only this. A grid with shear has none. */
  private static void putQuaternion(ByteBuffer header, VoxelGrid grid) {
    double hand = Math.signum(grid.volume());
    Vec3 x = grid.steps().get(0).unit();
    Vec3 y = grid.steps().get(1).unit();
    Vec3 z = grid.steps().get(2).unit().times(hand);
    header
        .putFloat(76, (float) hand)
        .putShort(252, x.cross(y).distanceTo(z) + Math.abs(x.dot(y)) < 1e-4 ? SCANNER_AXES : 0);
    // Each row is a multiple of the quaternion, and the longest is the most exact.
    double[][] rows = {
      {1 + x.x() + y.y() + z.z(), y.z() - z.y(), z.x() - x.z(), x.y() - y.x()},
      {y.z() - z.y(), 1 + x.x() - y.y() - z.z(), x.y() + y.x(), z.x() + x.z()},
      {z.x() - x.z(), x.y() + y.x(), 1 - x.x() + y.y() - z.z(), y.z() + z.y()},
      {x.y() - y.x(), z.x() + x.z(), y.z() + z.y(), 1 - x.x() - y.y() + z.z()}
    };
    int best =
        IntStream.range(0, 4).reduce((a, b) -> rows[b][b] > rows[a][a] ? b : a).orElseThrow();
    double scale = (rows[best][0] < 0 ? -0.5 : 0.5) / Math.sqrt(rows[best][best]);
    for (int i = 1; i < 4; i++) {
      header.putFloat(252 + 4 * i, (float) (scale * rows[best][i]));
    }
  }
}
