package org.sonobem.api.operator;

import java.util.List;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.Job;

/**
 * The assembled Galerkin matrices of one region. Vectors hold the vertices of the request's
 * surfaces, one surface after another. Several jobs may use it at once.
 */
@ConsumerType
public interface CalderonOperator extends AutoCloseable {
  /** The number of vertices. */
  int size();

  /** The memory of this process that the matrices take. */
  long bytes();

  /** The memory that they take in other processes. */
  default long remoteBytes() {
    return 0;
  }

  /** The relative error on sampled rows against exact entries, if the matrices are compressed. */
  default OptionalDouble sampledError() {
    return OptionalDouble.empty();
  }

  /** Does all the products in one pass over the matrices. They use requested operators only. */
  void apply(List<CalderonProduct> products, Job job);

  /** Frees what the garbage collector cannot, such as memory on other machines. */
  @Override
  default void close() {}
}
