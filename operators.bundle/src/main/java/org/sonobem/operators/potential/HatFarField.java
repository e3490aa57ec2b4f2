package org.sonobem.operators.potential;

import static org.sonobem.operators.potential.FloatCloudLoops.LANES;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;

/**
 * The far field in single precision. A plane wave is integrated against a triangle's hats by a
 * series, which takes one sine and cosine where a rule takes six.
 */
final class HatFarField {
  /** The first term that the series leaves out, over the seventh power of k times the radius. */
  private static final double SERIES_ERROR = 7e-6;

  private static final int STRETCH = 64;

  private final double wavenumber;
  private final Vec3 centre;
  private final int[] corners;

  /** As {@link HatLoops} takes them: in units of 1/k, but with the centres in half turns. */
  private final float[] triangles;

  /** The mean over the area of what the series leaves out. */
  private final double error;

  private HatFarField(Mesh mesh, Vec3 centre, double wavenumber) {
    this.wavenumber = wavenumber;
    this.centre = centre;
    corners = mesh.corners();
    triangles = new float[HatLoops.TRIANGLE * mesh.triangleCount()];
    double errors = 0;
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      errors += describe(mesh, triangle);
    }
    error = SERIES_ERROR * errors / mesh.area();
  }

  /** Empty if the request needs double precision, or the triangles are too large. */
  static Optional<HatFarField> of(PotentialRequest request, Mesh mesh) {
    Bounds bounds = mesh.bounds();
    return request.wavenumber().getImaginary() == 0
            && request.wavenumber().getReal() > 0
            && FloatCloudSum.kernel(request, bounds.diameter()).isPresent()
        ? Optional.of(new HatFarField(mesh, bounds.centre(), request.wavenumber().getReal()))
            .filter(it -> it.error <= request.tolerance())
        : Optional.empty();
  }

  /** Roughly what so many fields take in one direction. */
  double nanoseconds(int fields) {
    return corners.length * (1.4 + 0.04 * fields);
  }

  List<ComplexVector> sum(List<Traces> traces, double[] directions, Job job) {
    int count = directions.length / 3;
    Complex monopole = Complex.ofCartesian(-1 / (4 * Math.PI * wavenumber * wavenumber), 0);
    List<ComplexVector> sums =
        HatRows.sum(
            traces,
            monopole,
            monopole.multiplyImaginary(-wavenumber),
            count,
            (first, rows) -> fill(directions, first, rows),
            job);
    for (int i = 0; i < count; i++) {
      Complex phase =
          Complex.ofCis(
              -wavenumber
                  * centre.dot(
                      new Vec3(directions[3 * i], directions[3 * i + 1], directions[3 * i + 2])));
      for (ComplexVector sum : sums) {
        sum.set(i, sum.get(i).multiply(phase));
      }
    }
    return sums;
  }

  private void fill(double[] directions, int first, float[] rows) {
    float[] against = new float[3 * LANES];
    for (int i = 0; i < 3 * LANES && 3 * first + i < directions.length; i++) {
      against[i % 3 * LANES + i / 3] = (float) -directions[3 * first + i];
    }
    float[] waves = new float[STRETCH * HatLoops.WAVE];
    for (int from = 0; 3 * from < corners.length; from += STRETCH) {
      int count = Math.min(STRETCH, corners.length / 3 - from);
      HatLoops.planeWaves(against, triangles, from, count, waves);
      HatLoops.phases(against, triangles, from, count, waves);
      for (int corner = 0; corner < 3; corner++) {
        HatLoops.addPlaneWaves(waves, corners, from, count, corner, rows);
      }
    }
  }

  /** Returns its area times the seventh power of its radius. */
  private double describe(Mesh mesh, int triangle) {
    Vec3 own = mesh.centroid(triangle);
    Vec3 first = mesh.position(triangle, 0).minus(own).times(wavenumber);
    Vec3 second = mesh.position(triangle, 1).minus(own).times(wavenumber);
    Vec3 normal = first.cross(second);
    double size = normal.length();
    int at = HatLoops.TRIANGLE * triangle;
    put(own.minus(centre).times(wavenumber / Math.PI), at);
    put(first, at + 3);
    put(second, at + 6);
    put(normal.times(size > 0 ? 1 / size : 0), at + 9);
    triangles[at + 12] = (float) (3 * size);
    Vec3 third = first.plus(second);
    double square = Math.max(third.dot(third), Math.max(first.dot(first), second.dot(second)));
    return 1.5 * size / (wavenumber * wavenumber) * square * square * square * Math.sqrt(square);
  }

  private void put(Vec3 vector, int at) {
    triangles[at] = (float) vector.x();
    triangles[at + 1] = (float) vector.y();
    triangles[at + 2] = (float) vector.z();
  }
}
