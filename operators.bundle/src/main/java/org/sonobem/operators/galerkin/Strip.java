package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.SixPointRule.POINTS;

import org.sonobem.api.Vec3;

/** Up to {@link #WIDTH} trial triangles side by side, one for each lane of the vector loops. */
final class Strip {
  static final int WIDTH = 16;

  /** The quadrature points of a strip: point by point, then triangle by triangle. */
  static final int SPAN = POINTS * WIDTH;

  /** A value for each corner of each triangle. */
  static final int HATS = 3 * WIDTH;

  /** All x, then all y, then all z. */
  final double[] points = new double[3 * SPAN];

  /** The three coordinates of the normals. */
  final double[] normals = new double[3 * WIDTH];

  /** All x, then all y, then all z. */
  final double[] curls = new double[3 * HATS];

  /** The block's column for each corner, or {@link Support#ABSENT}. */
  final int[] columns = new int[HATS];

  /** Takes the triangles from {@code first} on. Spare lanes repeat the last, without a column. */
  void fill(Support support, int first) {
    for (int lane = 0; lane < WIDTH; lane++) {
      int index = Math.min(first + lane, support.size() - 1);
      Panel panel = support.panel(index);
      put(normals, lane, WIDTH, panel.normal());
      for (int i = 0; i < 3 * POINTS; i++) {
        points[i % 3 * SPAN + i / 3 * WIDTH + lane] = panel.points()[i];
      }
      for (int corner = 0; corner < 3; corner++) {
        put(curls, corner * WIDTH + lane, HATS, panel.curls()[corner]);
        columns[corner * WIDTH + lane] =
            index == first + lane ? support.position(index, corner) : Support.ABSENT;
      }
    }
  }

  static void put(double[] array, int at, int stride, Vec3 vector) {
    array[at] = vector.x();
    array[at + stride] = vector.y();
    array[at + 2 * stride] = vector.z();
  }
}
