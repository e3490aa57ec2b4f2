package org.sonobem.linalg.block;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.linalg.Vectors;

/** Sums over the images in a request's mirrors, for backends to build on. */
public final class Images {
  private static final double REFERENCE_TOLERANCE = 1e-4;

  private Images() {}

  /** The entries in free space, on the surfaces and all their images. */
  public static GalerkinEntries unfolded(OperatorRequest request, Job job) {
    Mesh whole = Mesh.join(request.mirrors().withImages(request.surfaces()));
    return request
        .assembler()
        .entries(whole, request.kernel(), request.wavenumber(), request.quadrature())
        .toTolerance(request.tolerance())
        .within(job);
  }

  /** As {@link #summed}, and exact enough to measure the error of the stored matrix. */
  public static GalerkinEntries reference(GalerkinEntries unfolded, OperatorRequest request) {
    return summed(
        unfolded.toTolerance(Math.min(REFERENCE_TOLERANCE, request.tolerance())).forFewRows(),
        request);
  }

  /** The entries that a request asks for, from its {@link #unfolded} ones. */
  public static GalerkinEntries summed(GalerkinEntries unfolded, OperatorRequest request) {
    Mirrors mirrors = request.mirrors();
    int size = request.vertexCount();
    return (rows, columns, wanted) -> {
      Map<BoundaryOperator, ComplexVector> sum = unfolded.block(rows, columns, wanted);
      for (int image = 1; image < mirrors.imageCount(); image++) {
        int first = image * size;
        Complex sign = Complex.ofCartesian(mirrors.sign(image), 0);
        unfolded
            .block(rows, Arrays.stream(columns).map(vertex -> first + vertex).toArray(), wanted)
            .forEach(
                (part, block) ->
                    Vectors.addScaled(Objects.requireNonNull(sum.get(part)), sign, block));
      }
      return sum;
    };
  }

  /** The operator that a request asks for, from that of {@link OperatorRequest#unfolded}. */
  public static CalderonOperator folded(CalderonOperator unfolded, Mirrors mirrors) {
    return new Recast(unfolded, unfolded.size() / mirrors.imageCount()) {
      @Override
      protected ComplexVector spread(ComplexVector input, boolean dirichlet) {
        return mirrors.withImages(input);
      }

      // The mean over the images keeps the matrix symmetric, whatever compression did.
      @Override
      protected void gather(ComplexVector result, ComplexVector output, boolean dirichlet) {
        for (int image = 0; image < mirrors.imageCount(); image++) {
          Complex weight = Complex.ofCartesian(mirrors.sign(image) / mirrors.imageCount(), 0);
          Vectors.addScaled(output, 0, weight, result, image * size(), size());
        }
      }
    };
  }
}
