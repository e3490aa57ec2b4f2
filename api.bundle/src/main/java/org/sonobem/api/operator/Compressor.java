package org.sonobem.api.operator;

import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.NamedService;

/**
 * Approximates a block between two well-separated clusters by low-rank factors. Of several, the one
 * with the highest service ranking is the default. Must be thread-safe.
 */
@ConsumerType
public interface Compressor extends NamedService {
  /**
   * Factors that miss the block by at most {@code tolerance} times its Frobenius norm. They are
   * stored as they are, most narrowly if the terms' sizes fall off quickly.
   */
  LowRank compress(FarBlock block, double tolerance);
}
