package org.sonobem.operators.potential;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.linalg.Simd;

/** One thread's space for the kernel between one target and a stretch of a cloud. */
final class KernelRow {
  /** So that a row and its stretch of the cloud stay in the first-level cache. */
  static final int STRETCH = 256;

  /** Squared distances, or for a far field the lengths along its direction. */
  final double[] lengths;

  /** (y − x) · n. */
  final double[] heights;

  final ComplexVector monopole;
  final ComplexVector dipole;

  private final GreensKernel kernel;
  private final Complex wavenumber;

  KernelRow(PotentialRequest request, int capacity) {
    kernel = request.kernel();
    wavenumber = request.wavenumber();
    lengths = new double[capacity];
    heights = new double[capacity];
    monopole = new ComplexVector(capacity);
    dipole = new ComplexVector(capacity);
  }

  /**
   * Adds the fields of the cloud's points {@code from} up to {@code to} to the sums at the targets
   * {@code first} up to {@code last}, which are given by axis.
   */
  void addFields(
      Cloud cloud,
      int from,
      int to,
      double[][] targets,
      int first,
      int last,
      ComplexVector[] sums) {
    for (int start = from; start < to; start += STRETCH) {
      int count = Math.min(STRETCH, to - start);
      for (int target = first; target < last; target++) {
        fill(targets[0][target], targets[1][target], targets[2][target], cloud, start, count);
        accumulate(cloud, start, count, sums, target);
      }
    }
  }

  /** Fills the row with G and ∂G/∂n(y) for a target. */
  void fill(double x, double y, double z, Cloud cloud, int from, int count) {
    int done = Simd.isAvailable() ? VectorLoops.separations(x, y, z, cloud, from, count, this) : 0;
    for (int i = done; i < count; i++) {
      int at = from + i;
      double dx = cloud.position[0][at] - x;
      double dy = cloud.position[1][at] - y;
      double dz = cloud.position[2][at] - z;
      lengths[i] = dx * dx + dy * dy + dz * dz;
      heights[i] = dx * cloud.normal[0][at] + dy * cloud.normal[1][at] + dz * cloud.normal[2][at];
    }
    evaluate(count);
  }

  /** Fills the row with G and ∂G/∂n(y) for the lengths and heights that it holds. */
  void evaluate(int count) {
    // Padded to whole vectors, so that the kernel needs no slow scalar tail.
    int padded = Math.min(lengths.length, (count + 7) & -8);
    Arrays.fill(lengths, count, padded, 1);
    kernel.evaluate(wavenumber, lengths, padded, monopole, dipole);
    weighByHeights(dipole, count);
  }

  /** Fills the row with e^(ik d·y) and (d·n) times that. */
  void fillPlane(Vec3 direction, Cloud cloud, int from, int count) {
    project(direction, cloud.position, from, count, lengths);
    project(direction, cloud.normal, from, count, heights);
    Phases.exp(wavenumber, lengths, count, monopole);
    weighByHeights(monopole, count);
  }

  /** Adds the row times the strengths of each field to that field's sum at {@code index}. */
  void accumulate(Cloud cloud, int from, int count, ComplexVector[] sums, int index) {
    for (int field = 0; field < sums.length; field++) {
      dot(monopole, cloud.monopoles[field], from, count, sums[field], index);
      dot(dipole, cloud.dipoles[field], from, count, sums[field], index);
    }
  }

  private void weighByHeights(ComplexVector values, int count) {
    int done = Simd.isAvailable() ? VectorLoops.scale(values, heights, count, dipole) : 0;
    for (int i = done; i < count; i++) {
      dipole.re()[i] = values.re()[i] * heights[i];
      dipole.im()[i] = values.im()[i] * heights[i];
    }
  }

  private static void project(Vec3 d, double[][] vectors, int from, int count, double[] result) {
    int done = Simd.isAvailable() ? VectorLoops.project(d, vectors, from, count, result) : 0;
    for (int i = done; i < count; i++) {
      int at = from + i;
      result[i] = d.x() * vectors[0][at] + d.y() * vectors[1][at] + d.z() * vectors[2][at];
    }
  }

  private static void dot(
      ComplexVector row,
      ComplexVector strengths,
      int from,
      int count,
      ComplexVector sums,
      int index) {
    int done = Simd.isAvailable() ? VectorLoops.dot(row, strengths, from, count, sums, index) : 0;
    if (done == count) {
      return;
    }
    double re = 0;
    double im = 0;
    for (int i = done; i < count; i++) {
      re += row.re()[i] * strengths.re()[from + i] - row.im()[i] * strengths.im()[from + i];
      im += row.re()[i] * strengths.im()[from + i] + row.im()[i] * strengths.re()[from + i];
    }
    sums.re()[index] += re;
    sums.im()[index] += im;
  }
}
