package org.sonobem.api.operator;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;

/** The exact entries of the boundary operators on one mesh at one wavenumber. Thread-safe. */
@ConsumerType
public interface GalerkinEntries {
  /**
   * A block of each wanted operator, stored row by row.
   *
   * @param rows distinct vertices of the test functions
   * @param columns distinct vertices of the trial functions
   */
  Map<BoundaryOperator, ComplexVector> block(
      int[] rows, int[] columns, Set<BoundaryOperator> wanted);

  /**
   * The same entries, for use within a job: a block that takes long then ends with {@link
   * Job#checkCancelled}. The default never stops within a block.
   */
  default GalerkinEntries within(Job job) {
    return this;
  }

  /**
   * The same entries for a matrix that may have this relative error, which may be cheaper to
   * compute. The default keeps them as they are.
   */
  default GalerkinEntries toTolerance(double tolerance) {
    return this;
  }

  /**
   * The same entries for a few rows only, without any preparation that pays over a whole matrix.
   * The default keeps them as they are.
   */
  default GalerkinEntries forFewRows() {
    return this;
  }

  /** The same kernel between points, which fast compressors need; empty if it is not offered. */
  default Optional<PointFields> pointFields() {
    return Optional.empty();
  }
}
