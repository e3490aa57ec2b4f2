package org.sonobem.api.operator;

import java.util.List;
import java.util.function.Function;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.ComplexVector;

/** The fields of point sources, at other points and against hat functions. Thread-safe. */
@ConsumerType
public interface PointFields {
  /** For a source, what each of these receivers takes from it. One thread uses the function. */
  Function<PointSource, ComplexVector> at(List<PointSource> receivers);

  /** The hat functions of these distinct vertices, prepared for many calls. */
  Hats hats(int[] vertices);

  /** Some hat functions of the mesh. */
  @ConsumerType
  interface Hats {
    /**
     * For each source, with field u: the integrals of u and of {@code dipoleScale}·∂u/∂n against
     * the first hat, then both against the second, and so on. Sources lie at least a triangle away.
     */
    List<ComplexVector> test(List<PointSource> sources, double dipoleScale);
  }
}
