package org.sonobem.api.operator;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;

/**
 * One product with the Galerkin matrices of a Calderón operator:
 *
 * <pre>
 * dirichletOut = −K dirichletIn + V neumannIn
 * neumannOut   =  D dirichletIn + T neumannIn
 * </pre>
 *
 * <p>An absent input is zero, and an absent output is not computed. Outputs are overwritten, and
 * must not be inputs.
 */
public record CalderonProduct(
    @Nullable ComplexVector dirichletIn,
    @Nullable ComplexVector neumannIn,
    @Nullable ComplexVector dirichletOut,
    @Nullable ComplexVector neumannOut) {

  /** The product with one block alone; for K, that block is −K. */
  public static CalderonProduct of(BoundaryOperator operator, ComplexVector in, ComplexVector out) {
    return switch (operator) {
      case V -> new CalderonProduct(null, in, out, null);
      case K -> new CalderonProduct(in, null, out, null);
      case T -> new CalderonProduct(null, in, null, out);
      case D -> new CalderonProduct(in, null, null, out);
    };
  }

  /** The inputs that are present, product by product. */
  public static List<ComplexVector> inputs(List<CalderonProduct> products) {
    return products.stream()
        .flatMap(
            it -> Stream.concat(Stream.ofNullable(it.dirichletIn), Stream.ofNullable(it.neumannIn)))
        .toList();
  }

  /** The outputs that are wanted, product by product. */
  public static List<ComplexVector> outputs(List<CalderonProduct> products) {
    return products.stream()
        .flatMap(
            it ->
                Stream.concat(Stream.ofNullable(it.dirichletOut), Stream.ofNullable(it.neumannOut)))
        .toList();
  }

  /** The operators that this product uses. */
  public Set<BoundaryOperator> operators() {
    Set<BoundaryOperator> used = EnumSet.noneOf(BoundaryOperator.class);
    if (neumannIn != null && dirichletOut != null) {
      used.add(BoundaryOperator.V);
    }
    if (dirichletIn != null && dirichletOut != null) {
      used.add(BoundaryOperator.K);
    }
    if (neumannIn != null && neumannOut != null) {
      used.add(BoundaryOperator.T);
    }
    if (dirichletIn != null && neumannOut != null) {
      used.add(BoundaryOperator.D);
    }
    return used;
  }
}
