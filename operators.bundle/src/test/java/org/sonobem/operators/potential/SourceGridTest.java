package org.sonobem.operators.potential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;
import org.sonobem.conformance.Spheres;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.linalg.Vectors;

class SourceGridTest {
  @ParameterizedTest
  @CsvSource({"0.5, 0", "12, 0", "9, 700"})
  void theGridGivesTheSumOverThePoles(double wavenumber, double shift) {
    Mesh mesh = Spheres.mesh(1, 14).transformed(1, new Vec3(shift, 0.3, -shift));
    Complex k = Complex.ofCartesian(wavenumber, 0);
    PotentialRequest request = new PotentialRequest(List.of(mesh), k, new VectorKernel());
    Random random = new Random(3);
    List<Traces> traces =
        List.of(
            new Traces(
                Vectors.random(mesh.vertexCount(), random),
                Vectors.random(mesh.vertexCount(), random)));
    double[] directions = new double[3 * 4000];
    for (int i = 0; i < 4000; i++) {
      double z = i % 21 / 10.0 - 1;
      directions[3 * i] = Math.sqrt(1 - z * z) * Math.cos(i);
      directions[3 * i + 1] = Math.sqrt(1 - z * z) * Math.sin(i);
      directions[3 * i + 2] = z;
    }
    SurfaceQuadrature surface =
        new SurfaceQuadrature(FacetTree.of(List.of(mesh)), new PotentialRules(k, 1e-5), false);
    SourceGrid grid =
        SourceGrid.ifFaster(request, surface.pointCount(), surface.pointCount(), directions)
            .orElseThrow();
    double[] few = Arrays.copyOf(directions, 3 * 60);
    assertTrue(
        SourceGrid.ifFaster(request, surface.pointCount(), surface.pointCount(), few).isEmpty());
    try (Job job = new Job(2, Monitor.SILENT)) {
      ComplexVector exact = FarField.of(request, surface, traces, few, job).get(0);
      ComplexVector found = grid.farFields(surface.cloud(traces, job), job).get(0).slice(0, 60);
      assertEquals(0, found.distanceTo(exact) / exact.norm(), 8e-6);
    }
  }

  /** The traces of a plane wave radiate only what the mesh leaves of them. */
  @Test
  void aFaintRemainderOfLargeTracesKeepsItsDigits() {
    Mesh mesh = Spheres.mesh(1, 14);
    Complex k = Complex.ONE;
    PotentialRequest request = new PotentialRequest(List.of(mesh), k, new VectorKernel());
    Traces wave =
        new Traces(new ComplexVector(mesh.vertexCount()), new ComplexVector(mesh.vertexCount()));
    for (int i = 0; i < mesh.vertexCount(); i++) {
      double x = mesh.vertex(i).x();
      wave.dirichlet().set(i, Complex.ofCis(x));
      wave.neumann().set(i, Complex.ofCis(x).multiplyImaginary(x));
    }
    double[] many =
        Vec3.flatten(IntStream.range(0, 2000).mapToObj(i -> Vec3.onSphere(i, 2000)).toList());

    LayerPotentials potentials = new LayerPotentials();
    ComplexVector found = potentials.farField(request, List.of(wave), many, Job.serial()).get(0);
    ComplexVector exact =
        potentials.farField(request.withTolerance(9e-6), List.of(wave), many, Job.serial()).get(0);

    assertEquals(0, found.distanceTo(exact) / exact.norm(), 5e-5);
  }
}
