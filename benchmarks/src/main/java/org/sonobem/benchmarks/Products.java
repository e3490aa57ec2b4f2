package org.sonobem.benchmarks;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.linalg.Vectors;

/** V, K and D times a few seeded random vectors. Their differences estimate Frobenius norms. */
record Products(Map<BoundaryOperator, List<ComplexVector>> of) {
  static final List<BoundaryOperator> OPERATORS =
      List.of(BoundaryOperator.V, BoundaryOperator.K, BoundaryOperator.D);

  private static final int VECTORS = 4;

  /** Real vectors, the same at every call. */
  static List<double[]> vectors(int size) {
    Random random = new Random(1);
    return Stream.generate(() -> random.doubles(size, -1, 1).toArray()).limit(VECTORS).toList();
  }

  static Products with(CalderonOperator matrices, Job job) {
    Map<BoundaryOperator, List<ComplexVector>> products = new EnumMap<>(BoundaryOperator.class);
    int size = matrices.size();
    for (BoundaryOperator operator : OPERATORS) {
      for (double[] vector : vectors(size)) {
        ComplexVector given = new ComplexVector(vector, new double[size]);
        ComplexVector product = new ComplexVector(size);
        matrices.apply(List.of(CalderonProduct.of(operator, given, product)), job);
        Vectors.scale(product, operator == BoundaryOperator.K ? -1 : 1);
        products.computeIfAbsent(operator, key -> new ArrayList<>()).add(product);
      }
    }
    return new Products(products);
  }

  String errorsAgainst(Products exact) {
    return OPERATORS.stream()
        .map(operator -> String.format(Locale.ROOT, "%s %.1e", operator, error(operator, exact)))
        .collect(Collectors.joining(", "));
  }

  private double error(BoundaryOperator operator, Products exact) {
    List<ComplexVector> own = Objects.requireNonNull(of.get(operator));
    List<ComplexVector> expected = Objects.requireNonNull(exact.of.get(operator));
    double difference = 0;
    double norm = 0;
    for (int i = 0; i < VECTORS; i++) {
      difference = Math.hypot(difference, own.get(i).distanceTo(expected.get(i)));
      norm = Math.hypot(norm, expected.get(i).norm());
    }
    return difference / norm;
  }
}
