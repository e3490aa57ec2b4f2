package org.sonobem.operators.potential;

import static org.sonobem.api.operator.FloatKernel.GROUP;
import static org.sonobem.operators.potential.CloudSum.STRETCH;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.linalg.Simd;

/** What a {@link CloudSum} does, in single precision and with lengths in units of 1/|k|. */
final class FloatCloudSum {
  /** Of one term, and what each radian of its distance adds. The terms' errors are unrelated. */
  private static final double ERROR = 2e-5;

  private static final double ERROR_PER_RADIAN = 6e-8;

  /** The fields of surfaces that span fewer radians are small remainders of their terms. */
  static final double LEAST_PHASE = 0.3;

  static final double LEAST_UNIT = 1e-280;

  private final FloatKernel kernel;
  private final double scale;
  private final double reach;

  /** Runs for the positions, for what their rounding left, and for the normals. */
  private final float[] points = new float[9 * STRETCH];

  private final float[] target = new float[6];
  private final float[] squared = new float[STRETCH];
  private final float[] heights = new float[STRETCH];
  private final float[] values = new float[4 * STRETCH];
  private final float[] sum = new float[2];

  /** For each field: the monopoles, real and imaginary, and then the dipoles, over its unit. */
  private float[][] strengths = {};

  private double[] units = {};

  private FloatCloudSum(FloatKernel kernel, double scale, double reach) {
    this.kernel = kernel;
    this.scale = scale;
    this.reach = reach;
  }

  /** Empty if the request needs double precision. */
  static Optional<FloatCloudSum> of(PotentialRequest request, SurfaceQuadrature surface) {
    return kernel(request, surface.root.box().diameter())
        .map(it -> new FloatCloudSum(it, request.wavenumber().abs(), reach(request)));
  }

  /** The same for surfaces of this size. */
  static Optional<FloatKernel> kernel(PotentialRequest request, double diameter) {
    return Simd.hasFma()
            && request.wavenumber().abs() * diameter >= LEAST_PHASE
            && diameter <= reach(request)
        ? request.kernel().inFloats(request.wavenumber())
        : Optional.empty();
  }

  /** How far the phases keep their precision. */
  static double reach(PotentialRequest request) {
    return (request.tolerance() - ERROR) / ERROR_PER_RADIAN / request.wavenumber().abs();
  }

  /** Whether the phases keep their precision from a point of the cloud to a target. */
  boolean reaches(Cloud cloud, int point, Vec3 place) {
    return place.distanceTo(
            new Vec3(cloud.position[0][point], cloud.position[1][point], cloud.position[2][point]))
        <= reach;
  }

  /** Adds the fields of a stretch of the cloud to the sums at some of the places. */
  void add(
      Cloud cloud,
      int from,
      int count,
      IntFunction<Vec3> places,
      int[] targets,
      ComplexVector[] sums) {
    int padded = load(cloud, from, count);
    for (int index : targets) {
      Vec3 place = places.apply(index);
      for (int axis = 0; axis < 3; axis++) {
        target[axis] = (float) (scale * place.get(axis));
        target[3 + axis] = (float) (scale * place.get(axis) - target[axis]);
      }
      FloatCloudLoops.separations(target, points, padded, squared, heights);
      kernel.evaluate(squared, padded, values);
      for (int field = 0; field < sums.length; field++) {
        FloatCloudLoops.dot(values, heights, strengths[field], padded, sum);
        sums[field].re()[index] += scale * units[field] * sum[0];
        sums[field].im()[index] += scale * units[field] * sum[1];
      }
    }
  }

  /** Returns the count with the silent copies of the last point that fill its group. */
  private int load(Cloud cloud, int from, int count) {
    int padded = (count + GROUP - 1) & -GROUP;
    for (int axis = 0; axis < 3; axis++) {
      double[] positions = cloud.position[axis];
      double[] normals = cloud.normal[axis];

      for (int i = 0; i < padded; i++) {
        int at = from + Math.min(i, count - 1);
        double position = scale * positions[at];
        points[axis * STRETCH + i] = (float) position;
        points[(3 + axis) * STRETCH + i] = (float) (position - (float) position);
        points[(6 + axis) * STRETCH + i] = (float) normals[at];
      }
    }
    if (strengths.length < cloud.fields()) {
      strengths = new float[cloud.fields()][4 * STRETCH];
      units = new double[cloud.fields()];
    }
    for (int field = 0; field < cloud.fields(); field++) {
      units[field] =
          load(cloud.monopoles[field], cloud.dipoles[field], from, count, scale, strengths[field]);
      for (int run = 0; run < 4 * STRETCH; run += STRETCH) {
        Arrays.fill(strengths[field], run + count, run + padded, 0);
      }
    }
    return padded;
  }

  /** Returns their unit, for strengths may lie outside the range of a float. */
  private static double load(
      ComplexVector monopoles,
      ComplexVector dipoles,
      int from,
      int count,
      double dipoleScale,
      float[] runs) {
    double[] a = monopoles.re();
    double[] b = monopoles.im();
    double[] c = dipoles.re();
    double[] d = dipoles.im();
    double unit = 0;
    for (int i = from; i < from + count; i++) {
      unit += Math.abs(a[i]) + Math.abs(b[i]) + dipoleScale * (Math.abs(c[i]) + Math.abs(d[i]));
    }
    // Where all is silent, any unit serves whose reciprocal cannot overflow.
    unit = Math.max(unit, LEAST_UNIT);
    double monopole = 1 / unit;
    double dipole = dipoleScale / unit;
    for (int i = 0; i < count; i++) {
      runs[i] = (float) (monopole * a[from + i]);
      runs[STRETCH + i] = (float) (monopole * b[from + i]);
      runs[2 * STRETCH + i] = (float) (dipole * c[from + i]);
      runs[3 * STRETCH + i] = (float) (dipole * d[from + i]);
    }
    return unit;
  }
}
