package org.sonobem.operators.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
  private static final int LARGEST_GROUP = 64;

  private static final int FEWEST_SPLIT = 16;

  /**
   * A grid's error follows the traces, of which a faint body's far field is a small remainder. So
   * it is tested in some directions, and may there be off by so many times the tolerance.
   */
  private static final int TESTS = 8;

  private static final double ALLOWED = 5;

  private FarField() {}

  static List<ComplexVector> of(
      PotentialRequest request,
      SurfaceQuadrature surface,
      List<Traces> traces,
      double[] directions,
      Job job) {
    double direct = surface.pointCount() * (3 + 0.5 * traces.size());
    Optional<SourceGrid> grid =
        SourceGrid.ifFaster(request, surface.pointCount(), direct / traces.size(), directions);
    if (grid.isPresent()) {
      List<ComplexVector> found = grid.get().farFields(surface.cloud(traces, job), job);
      int step = Math.max(1, directions.length / 3 / TESTS);
      double[] tested = new double[3 * Math.min(TESTS, directions.length / 3)];
      Arrays.setAll(tested, i -> directions[3 * step * (i / 3) + i % 3]);
      List<ComplexVector> exact = summed(request, surface, traces, tested, job);
      if (IntStream.range(0, found.size())
          .allMatch(
              i -> error(found.get(i), step, exact.get(i)) <= ALLOWED * request.tolerance())) {
        return found;
      }
    }
    return summed(request, surface, traces, directions, job);
  }

  /** At every so many directions, relative to the field in all. */
  private static double error(ComplexVector found, int step, ComplexVector exact) {
    double squares =
        IntStream.range(0, exact.size())
            .mapToDouble(i -> found.get(step * i).subtract(exact.get(i)).norm())
            .sum();
    return squares == 0 ? 0 : Math.sqrt(squares / exact.size() * found.size()) / found.norm();
  }

  private static List<ComplexVector> summed(
      PotentialRequest request,
      SurfaceQuadrature surface,
      List<Traces> traces,
      double[] directions,
      Job job) {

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
        new CloudSum.Targets(
            i -> new Vec3(-directions[3 * i], -directions[3 * i + 1], -directions[3 * i + 2]),
            true);
    int groups = count <= FEWEST_SPLIT ? 1 : 2 * ((count - 1) / (2 * LARGEST_GROUP) + 1);
    job.forEach(
        groups,
        (group, worker) -> {
          int[] chosen =
              CloudSum.range(
                  (int) ((long) group * count / groups), (int) ((group + 1L) * count / groups));
          new CloudSum(request, surface).addExactly(cloud, 0, cloud.size(), against, chosen, sums);
        });
    return List.of(sums);
  }

  private static ComplexVector times(ComplexVector vector, Complex factor) {
    ComplexVector product = vector.copy();
    Vectors.scale(product, factor);
    return product;
  }
}
