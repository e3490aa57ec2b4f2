package org.sonobem.api.operator;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.Feature;
import org.sonobem.api.Job;
import org.sonobem.api.NamedService;

/** Stores a region's operators in a form of its own, and multiplies with them. */
@ConsumerType
public interface Backend extends NamedService {
  /** What an assembly will cost. Only the ratios between backends matter for {@code work}. */
  record Estimate(long bytes, double work) {}

  /**
   * Predicts, quickly, the memory of this process that the operators will take, and the work to
   * assemble them and do some tens of products, in nanoseconds of a typical core.
   */
  Estimate estimate(OperatorRequest request);

  CalderonOperator assemble(OperatorRequest request, Job job);

  /** Whether {@code backend = "auto"} may choose this one. */
  default boolean isAutomatic() {
    return false;
  }

  /**
   * For a backend that keeps operators outside this process: why those of all the requests would
   * not fit there together, and what to change. Asked before any of them is assembled.
   */
  default Optional<String> whyTooLarge(List<OperatorRequest> requests) {
    return Optional.empty();
  }

  /** Whether it assembles a {@link Share} of the operators when asked to. */
  default boolean supportsShares() {
    return false;
  }

  /**
   * Assembles a territory of the operators, if it {@linkplain #supportsShares supports shares}. By
   * default that is the sum of its shares. A backend overrides this to touch fewer vertices, or to
   * exchange values of its own.
   */
  default OperatorPart assemblePart(OperatorRequest request, Territory territory, Job job) {
    return SummedShares.of(this, request, territory, job);
  }

  /** What it can take beyond the scenes of version 1.0.0. It is given no others. */
  default Set<Feature> features() {
    return Set.of();
  }
}
