package org.sonobem.operators.galerkin;

import org.sonobem.api.ComplexVector;

/** Where in a block the hats of a strip's triangles belong. */
final class StripColumns {
  /** Those that belong anywhere: each one's place in a row of sums, and its column. */
  private final int[] hats = new int[Strip.HATS];

  private final int[] columns = new int[Strip.HATS];
  private int count;

  /** Takes the triangles from {@code first} on. */
  void fill(Support support, int first) {
    count = 0;
    for (int hat = 0; hat < Strip.HATS; hat++) {
      int panel = first + hat % Strip.WIDTH;
      if (panel < support.size() && support.position(panel, hat / Strip.WIDTH) != Support.ABSENT) {
        hats[count] = hat;
        columns[count++] = support.position(panel, hat / Strip.WIDTH);
      }
    }
  }

  /** Adds the real sums at {@code from}, and the imaginary ones after them, to a row's entries. */
  void add(double[] sums, int from, ComplexVector entries, int row) {
    double[] re = entries.re();
    double[] im = entries.im();
    for (int i = 0; i < count; i++) {
      re[row + columns[i]] += sums[from + hats[i]];
      im[row + columns[i]] += sums[from + Strip.HATS + hats[i]];
    }
  }

  /** The same for floats, times a scale. */
  void add(float[] sums, int from, double scale, ComplexVector entries, int row) {
    double[] re = entries.re();
    double[] im = entries.im();
    for (int i = 0; i < count; i++) {
      int hat = from + hats[i];
      int at = row + columns[i];
      re[at] += scale * sums[hat];
      im[at] += scale * sums[hat + Strip.HATS];
    }
  }
}
