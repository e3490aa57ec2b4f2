package org.sonobem.api.operator;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A {@link GreensKernel} at one wavenumber k, in single precision. The unit of length is 1/|k|,
 * which keeps bubbles and buildings alike within the range of a float. Must be thread-safe.
 */
@ConsumerType
public interface FloatKernel {
  /** Every batch is a multiple of this. */
  int GROUP = 16;

  /**
   * Overwrites four runs of {@code count} entries in {@code values}: the real and the imaginary
   * parts of G(r), and then those of G′(r) / r. Their relative error may be 3e-6 plus 3e-7 r.
   *
   * @param squaredDistances r², from 1e-20 on
   */
  void evaluate(float[] squaredDistances, int count, float[] values);
}
