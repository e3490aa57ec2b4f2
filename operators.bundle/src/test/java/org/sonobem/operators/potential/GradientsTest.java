package org.sonobem.operators.potential;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.field.Potentials;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;
import org.sonobem.conformance.LayeredSphere;
import org.sonobem.conformance.SeriesSolution;
import org.sonobem.conformance.Spheres;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.linalg.Vectors;

class GradientsTest {
  private static final Vec3 WAY = new Vec3(0.48, 0.6, 0.64);

  private final Potentials potentials = new LayerPotentials();
  private final Job job = Job.serial();

  private static Traces random(Mesh mesh, Random random) {
    return new Traces(
        Vectors.random(mesh.vertexCount(), random), Vectors.random(mesh.vertexCount(), random));
  }

  /** The points fill a plane, which tells the fast sum nothing of the slope across it. */
  @ParameterizedTest
  @CsvSource({"6, 0", "3, 2", "0.001, 0"})
  void theGradientIsTheSlopeOfThePotentials(double re, double im) {
    Mesh mesh = Spheres.mesh(1, 5);
    PotentialRequest request =
        new PotentialRequest(List.of(mesh), Complex.ofCartesian(re, im), new VectorKernel());
    List<Traces> traces = List.of(random(mesh, new Random(1)), random(mesh, new Random(2)));
    List<Vec3> plane =
        IntStream.range(0, 3600)
            .mapToObj(i -> new Vec3(i % 60 * 0.08 - 2, Math.floorDiv(i, 60) * 0.08 - 2, 0.3))
            .filter(point -> Math.abs(point.length() - 1) > 0.05)
            .toList();
    Potentials.Samples found =
        potentials.evaluateWithGradients(request, traces, flat(plane), job).get(1);
    double error = 0;
    double size = 0;
    for (int i = 0; i < 3 * plane.size(); i += 47) {
      Vec3 step = Vec3.ZERO.with(i % 3, 1e-4);
      Vec3 point = plane.get(i / 3);
      double[] stencil = flat(List.of(point.plus(step), point.minus(step), point));
      ComplexVector values =
          potentials
              .evaluate(request.withTolerance(1e-11), traces.subList(1, 2), stencil, job)
              .get(0);
      Complex slope = values.get(0).subtract(values.get(1)).divide(2e-4);
      error += slope.subtract(found.gradient().get(i)).norm();
      size += slope.norm();
      assertEquals(0, values.get(2).subtract(found.pressure().get(i / 3)).abs(), 3e-5);
    }
    assertEquals(0, Math.sqrt(error / size), 5e-5);
  }

  @ParameterizedTest
  @CsvSource({"3, 0.3, 0.011", "3, 0.02, 0.032", "3, 0, 0.055", "0.001, 0, 0.012"})
  void itFollowsAPlaneWaveUpToTheSurface(double wavenumber, double gap, double error) {
    Mesh mesh = Spheres.mesh(1, 8);
    Complex k = Complex.ofCartesian(wavenumber, 0);
    SeriesSolution wave = LayeredSphere.in(1, k).layer(1, 1, k).planeWave(WAY);
    List<Vec3> points =
        IntStream.range(0, 100)
            .mapToObj(i -> (i % 2 == 0 ? mesh.vertex(6 * i) : mesh.centroid(12 * i)).times(1 - gap))
            .toList();
    PotentialRequest request = new PotentialRequest(List.of(mesh), k, new VectorKernel()).inside(0);
    ComplexVector found =
        potentials
            .evaluateWithGradients(request, List.of(wave.traces(0, mesh)), flat(points), job)
            .get(0)
            .gradient();
    ComplexVector exact = new ComplexVector(300);
    for (int i = 0; i < 300; i++) {
      exact.set(i, wave.incident(points.get(i / 3)).multiplyImaginary(wavenumber * WAY.get(i % 3)));
    }
    assertEquals(0, found.distanceTo(exact) / exact.norm(), error);
  }

  private static double[] flat(List<Vec3> points) {
    return points.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z())).toArray();
  }
}
