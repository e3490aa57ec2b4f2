package org.sonobem.api.operator;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.NamedService;

/**
 * Evaluates the Green's function G(r), normally exp(ikr) / (4πr), for batches of distances. Of
 * several kernels, the one with the highest service ranking is the default. Must be thread-safe.
 */
@ConsumerType
public interface GreensKernel extends NamedService {
  /**
   * Overwrites the first {@code count} entries of {@code value} with G(r), and those of {@code
   * slope} with G′(r) / r, so that the gradient in x is {@code slope} times (x − y).
   *
   * @param squaredDistances r², all positive
   */
  void evaluate(
      Complex wavenumber,
      double[] squaredDistances,
      int count,
      ComplexVector value,
      ComplexVector slope);

  /**
   * The same function in single precision, which is used where the tolerance allows it. If there is
   * none, everything is computed in double precision.
   */
  default Optional<FloatKernel> inFloats(Complex wavenumber) {
    return Optional.empty();
  }

  /** Whether G solves the Helmholtz equation, which fast methods may then rely on. */
  default boolean solvesHelmholtz() {
    return true;
  }

  /**
   * Whether G is exactly exp(ikr) / (4πr). Only then does the multipole backend translate it as
   * plane waves; any other kernel is stored as blocks.
   */
  default boolean isFreeSpace() {
    return false;
  }

  /**
   * If there are any, this kernel is the one that the {@link KernelFamily} of its name makes from
   * them.
   */
  default List<Double> parameters() {
    return List.of();
  }
}
