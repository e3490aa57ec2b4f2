package org.sonobem.operators.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.operator.Traces;
import org.sonobem.linalg.Vectors;

/** The far field of 𝒦φ − 𝒱ψ. */
final class FarField {
  /** Directions that share each stretch of the cloud while it is in the cache. */
  private static final int GROUP = 32;

  private FarField() {}

  static List<ComplexVector> of(
      PotentialRequest request,
      SurfaceQuadrature surface,
      List<Traces> traces,
      double[] directions,
      Job job) {
    Optional<SourceGrid> grid = SourceGrid.ifFaster(request, surface, traces.size(), directions);
    if (grid.isPresent()) {
      return traces.stream()
          .map(pair -> grid.get().farField(surface.cloud(List.of(pair), job), job))
          .toList();
    }
    // With the dipoles times ik, a row of plane waves against −d sums the far field of 𝒱ψ − 𝒦φ.
    Complex ik = request.wavenumber().multiplyImaginary(1);
    Complex factor = Complex.ofCartesian(-1 / (4 * Math.PI), 0);
    List<Traces> scaled = new ArrayList<>();
    for (Traces pair : traces) {
      scaled.add(
          new Traces(times(pair.dirichlet(), ik.multiply(factor)), times(pair.neumann(), factor)));
    }
    Cloud cloud = surface.cloud(scaled, job);
    int count = directions.length / 3;
    ComplexVector[] sums = new ComplexVector[traces.size()];
    Arrays.setAll(sums, field -> new ComplexVector(count));
    CloudSum.Targets against =
        (row, i, sources, from, length) -> {
          Vec3 back = new Vec3(-directions[3 * i], -directions[3 * i + 1], -directions[3 * i + 2]);
          row.fillPlane(back, sources, from, length);
        };
    job.forEach(
        (count + GROUP - 1) / GROUP,
        (group, worker) -> {
          int last = Math.min(count, (group + 1) * GROUP);
          new CloudSum(request).add(cloud, 0, cloud.size(), against, group * GROUP, last, sums);
        });
    return List.of(sums);
  }

  private static ComplexVector times(ComplexVector vector, Complex factor) {
    ComplexVector product = vector.copy();
    Vectors.scale(product, factor);
    return product;
  }
}
