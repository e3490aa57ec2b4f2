package org.sonobem.cluster.wire;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.CalderonProduct;

/**
 * What all workers are told of a batch of products.
 *
 * @param number rises with each attempt of a client
 */
public record ProductHead(long number, List<Shape> shapes) {
  /** The most products in one batch. */
  public static final int MOST = 64;

  /**
   * The norms of a product's inputs, negative for an absent one, and the outputs that are wanted.
   */
  public record Shape(double dirichlet, double neumann, boolean dirichletOut, boolean neumannOut) {}

  public ProductHead {
    Objects.checkIndex(shapes.size() - 1, MOST);
  }

  public static ProductHead of(long number, List<CalderonProduct> products) {
    return new ProductHead(number, products.stream().map(ProductHead::shape).toList());
  }

  private static Shape shape(CalderonProduct it) {
    boolean dirichletOut = it.dirichletOut() != null;
    boolean neumannOut = it.neumannOut() != null;
    return new Shape(norm(it.dirichletIn()), norm(it.neumannIn()), dirichletOut, neumannOut);
  }

  /** Products of these shapes, all zero. */
  public List<CalderonProduct> zeros(int size) {
    return shapes.stream()
        .map(
            it ->
                new CalderonProduct(
                    it.dirichlet < 0 ? null : new ComplexVector(size),
                        it.neumann < 0 ? null : new ComplexVector(size),
                    it.dirichletOut ? new ComplexVector(size) : null,
                        it.neumannOut ? new ComplexVector(size) : null))
        .toList();
  }

  private static double norm(@Nullable ComplexVector input) {
    return input == null ? -1 : input.norm();
  }
}
