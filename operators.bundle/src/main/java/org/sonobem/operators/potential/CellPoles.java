package org.sonobem.operators.potential;

import static org.sonobem.operators.potential.SourceGrid.WIDTH;

import java.util.Arrays;
import org.sonobem.api.ComplexVector;
import org.sonobem.linalg.Simd;

/**
 * A few poles in one cell of a {@link SourceGrid}. Their windows cover the same nodes, so they are
 * summed in single precision before the grid is touched. One thread uses it.
 */
final class CellPoles {
  /** More would lose digits in their sum. */
  static final int MOST = 64;

  /** For each axis a pole has its window and that window's slope, and then four strengths. */
  static final int SIZE = 7 * WIDTH;

  /** The window and its slope are interpolated linearly, with so many steps in a cell. */
  private static final int STEPS = 1024;

  private static final float[] TABLE = table();

  private final float[] poles = new float[MOST * SIZE];
  private final float[] square = new float[WIDTH * WIDTH];
  private int count;

  /**
   * Places the next pole along an axis.
   *
   * @param offset of the first node from the window's edge, in cells
   * @param slope what the window's slope is multiplied by
   */
  void place(int axis, double offset, double slope) {
    int step = Math.min(STEPS - 1, (int) (offset * STEPS));
    float share = (float) (offset * STEPS - step);
    int at = 2 * WIDTH * step;
    int to = count * SIZE + 2 * WIDTH * axis;
    if (Simd.hasFma()) {
      CellLoops.interpolate(TABLE, at, share, (float) slope, poles, to);
      return;
    }
    for (int i = 0; i < 2 * WIDTH; i++) {
      poles[to + i] =
          (TABLE[at + i] + share * (TABLE[at + 2 * WIDTH + i] - TABLE[at + i]))
              * (i < WIDTH ? 1 : (float) slope);
    }
  }

  /** Completes the pole that was placed. */
  void add(double monopoleRe, double monopoleIm, double dipoleRe, double dipoleIm) {
    int at = count++ * SIZE + 6 * WIDTH;
    poles[at] = (float) monopoleRe;
    poles[at + 1] = (float) monopoleIm;
    poles[at + 2] = (float) dipoleRe;
    poles[at + 3] = (float) dipoleIm;
  }

  void clear() {
    count = 0;
  }

  /** Adds one layer of their windows to a sheet, whose rows lie a stride apart. */
  void addTo(ComplexVector sheet, int z, int at, int stride) {
    for (int part = 0; part < 2; part++) {
      if (Simd.hasFma()) {
        CellLoops.square(poles, count, z, part, square);
      } else {
        square(z, part);
      }
      double[] values = part == 0 ? sheet.re() : sheet.im();
      for (int y = 0; y < WIDTH; y++) {
        for (int x = 0; x < WIDTH; x++) {
          values[at + y * stride + x] += square[y * WIDTH + x];
        }
      }
    }
  }

  private void square(int z, int part) {
    Arrays.fill(square, 0);
    for (int at = 0; at < count * SIZE; at += SIZE) {
      float dipole = poles[at + 6 * WIDTH + 2 + part];
      float flat =
          poles[at + 6 * WIDTH + part] * poles[at + 4 * WIDTH + z]
              + dipole * poles[at + 5 * WIDTH + z];
      float tilted = dipole * poles[at + 4 * WIDTH + z];
      for (int y = 0; y < WIDTH; y++) {
        float ofWindow = flat * poles[at + 2 * WIDTH + y] + tilted * poles[at + 3 * WIDTH + y];
        float ofSlope = tilted * poles[at + 2 * WIDTH + y];
        for (int x = 0; x < WIDTH; x++) {
          square[y * WIDTH + x] += ofWindow * poles[at + x] + ofSlope * poles[at + WIDTH + x];
        }
      }
    }
  }

  /** For each step, a row of the window and then one of its slope. */
  private static float[] table() {
    float[] table = new float[(STEPS + 1) * 2 * WIDTH];
    for (int step = 0; step <= STEPS; step++) {
      for (int node = 0; node < WIDTH; node++) {
        double at = node - WIDTH / 2.0 + (double) step / STEPS;
        table[2 * WIDTH * step + node] = (float) SourceGrid.window(at);
        table[2 * WIDTH * step + WIDTH + node] =
            (float) ((SourceGrid.window(at + 1e-5) - SourceGrid.window(at - 1e-5)) / 2e-5);
      }
    }
    return table;
  }
}
