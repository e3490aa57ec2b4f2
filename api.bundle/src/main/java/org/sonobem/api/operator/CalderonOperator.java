package org.sonobem.api.operator;

import java.util.List;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.ComplexVector;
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

  /** As {@link #apply}, but adds to the outputs. */
  default void add(List<CalderonProduct> products, Job job) {
    List<CalderonProduct> terms =
        products.stream()
            .map(
                it ->
                    new CalderonProduct(
                        it.dirichletIn(),
                        it.neumannIn(),
                        it.dirichletOut() == null ? null : new ComplexVector(size()),
                        it.neumannOut() == null ? null : new ComplexVector(size())))
            .toList();
    apply(terms, job);
    List<ComplexVector> sums = CalderonProduct.outputs(products);
    List<ComplexVector> parts = CalderonProduct.outputs(terms);
    for (int i = 0; i < sums.size(); i++) {
      for (int at = 0; at < sums.get(i).size(); at++) {
        sums.get(i).re()[at] += parts.get(i).re()[at];
        sums.get(i).im()[at] += parts.get(i).im()[at];
      }
    }
  }

  /** Frees what the garbage collector cannot, such as memory on other machines. */
  @Override
  default void close() {}
}
