package org.sonobem.operators.potential;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.linalg.Simd;

/** One thread's space for summing the fields of a cloud at many targets. */
final class CloudSum {
  /** So that a row and its stretch of the cloud stay in the first-level cache. */
  static final int STRETCH = 256;

  /** Targets that share each load of the strengths, when the fields lie across the lanes. */
  private static final int TILE = 4;

  /** With fewer fields or targets, laying the fields across the lanes costs more than it saves. */
  private static final int FEWEST_FIELDS = 3;

  private static final int FEWEST_TARGETS = 8;

  /** With fewer targets, rounding the cloud to floats costs more than it saves. */
  private static final int FEWEST_FOR_FLOATS = 4;

  /** Points, or the directions of plane waves, by their index. */
  record Targets(IntFunction<Vec3> vectors, boolean arePlane) {
    static Targets at(IntFunction<Vec3> points) {
      return new Targets(points, false);
    }

    void fill(KernelRow row, int target, Cloud cloud, int from, int count) {
      if (arePlane) {
        row.fillPlane(vectors.apply(target), cloud, from, count);
      } else {
        row.fill(vectors.apply(target), cloud, from, count);
      }
    }
  }

  private final @Nullable FloatCloudSum floats;

  private final KernelRow[] rows = new KernelRow[TILE];

  /** By group of fields; then by point, real and imaginary part, and field. */
  private double[][] monopoles = new double[0][];

  private double[][] dipoles = new double[0][];
  private double[] tile = new double[0];

  CloudSum(PotentialRequest request, SurfaceQuadrature surface) {
    Arrays.setAll(rows, row -> new KernelRow(request, STRETCH));
    floats = FloatCloudSum.of(request, surface).orElse(null);
  }

  /** As {@link #addExactly} at points, but in single precision where the tolerance allows it. */
  void add(Cloud cloud, int from, int to, Targets targets, int[] chosen, ComplexVector[] sums) {
    if (floats == null || from == to || !suits(floats, cloud, from, targets, chosen)) {
      addExactly(cloud, from, to, targets, chosen, sums);
      return;
    }
    for (int start = from; start < to; start += STRETCH) {
      int count = Math.min(STRETCH, to - start);
      floats.add(cloud, start, count, targets.vectors, chosen, sums);
    }
  }

  private boolean suits(FloatCloudSum sum, Cloud cloud, int from, Targets targets, int[] chosen) {
    for (int i = 0; i < chosen.length; i++) {
      if (!sum.reaches(cloud, from, targets.vectors.apply(chosen[i]))) {
        return false;
      }
    }
    return chosen.length >= FEWEST_FOR_FLOATS;
  }

  /** The indices from one up to another. */
  static int[] range(int from, int to) {
    int[] indices = new int[to - from];
    Arrays.setAll(indices, i -> from + i);
    return indices;
  }

  /**
   * Adds the fields of the cloud's points {@code from} up to {@code to} to the sums at the chosen
   * targets.
   */
  void addExactly(
      Cloud cloud, int from, int to, Targets targets, int[] chosen, ComplexVector[] sums) {
    boolean tiled =
        Simd.hasFma() && sums.length >= FEWEST_FIELDS && chosen.length >= FEWEST_TARGETS;
    for (int start = from; start < to; start += STRETCH) {
      int count = Math.min(STRETCH, to - start);
      if (tiled) {
        addTiled(cloud, start, count, targets, chosen, sums);
        continue;
      }
      for (int target : chosen) {
        targets.fill(rows[0], target, cloud, start, count);
        rows[0].accumulate(cloud, start, count, sums, target);
      }
    }
  }

  private void addTiled(
      Cloud cloud, int from, int count, Targets targets, int[] chosen, ComplexVector[] sums) {
    int lanes = VectorLoops.lanes();
    int groups = (sums.length + lanes - 1) / lanes;
    if (monopoles.length < groups) {
      monopoles = new double[groups][2 * lanes * STRETCH];
      dipoles = new double[groups][2 * lanes * STRETCH];
      tile = new double[2 * lanes * TILE];
    }
    for (int field = 0; field < sums.length; field++) {
      pack(cloud.monopoles[field], from, count, monopoles[field / lanes], field % lanes, lanes);
      pack(cloud.dipoles[field], from, count, dipoles[field / lanes], field % lanes, lanes);
    }
    for (int first = 0; first < chosen.length; first += TILE) {
      // Rows past the last target keep old values, whose sums are dropped.
      int used = Math.min(TILE, chosen.length - first);
      for (int row = 0; row < used; row++) {
        targets.fill(rows[row], chosen[first + row], cloud, from, count);
        rows[row].weighSlopes(count);
      }
      for (int group = 0; group < groups; group++) {
        Arrays.fill(tile, 0);
        VectorLoops.addTile(
            rows[0].value,
            rows[1].value,
            rows[2].value,
            rows[3].value,
            monopoles[group],
            count,
            tile);
        VectorLoops.addTile(
            rows[0].slope,
            rows[1].slope,
            rows[2].slope,
            rows[3].slope,
            dipoles[group],
            count,
            tile);
        for (int lane = 0; lane < Math.min(lanes, sums.length - group * lanes); lane++) {
          ComplexVector sum = sums[group * lanes + lane];
          for (int row = 0; row < used; row++) {
            sum.re()[chosen[first + row]] += tile[2 * row * lanes + lane];
            sum.im()[chosen[first + row]] += tile[(2 * row + 1) * lanes + lane];
          }
        }
      }
    }
  }

  private static void pack(
      ComplexVector strengths, int from, int count, double[] packed, int lane, int lanes) {
    double[] re = strengths.re();
    double[] im = strengths.im();
    for (int i = 0; i < count; i++) {
      packed[2 * i * lanes + lane] = re[from + i];
      packed[(2 * i + 1) * lanes + lane] = im[from + i];
    }
  }
}
