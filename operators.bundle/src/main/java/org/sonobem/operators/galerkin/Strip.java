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

  /** Takes the triangles from {@code first} on. Spare lanes repeat the last. */
  void fill(Support support, int first) {
    for (int lane = 0; lane < WIDTH; lane++) {
      Panel panel = support.panel(Math.min(first + lane, support.size() - 1));
      put(normals, lane, WIDTH, panel.normal());
      for (int i = 0; i < 3 * POINTS; i++) {
        points[i % 3 * SPAN + i / 3 * WIDTH + lane] = SixPointRule.coordinate(panel, i / 3, i % 3);
      }
      for (int corner = 0; corner < 3; corner++) {
        put(curls, corner * WIDTH + lane, HATS, panel.curls()[corner]);
      }
    }
  }

  static void put(double[] array, int at, int stride, Vec3 vector) {
    array[at] = vector.x();
    array[at + stride] = vector.y();
    array[at + 2 * stride] = vector.z();
  }
}
