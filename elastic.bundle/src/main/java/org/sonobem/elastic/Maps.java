package org.sonobem.elastic;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.solver.LinearMap;

/** The operator algebra for vector fields, and for maps between different spaces. */
final class Maps {
  private Maps() {}

  static Space copies(Space space, int count) {
    return Space.join(Collections.nCopies(count, space));
  }

  /** From so many copies of a space to one of them. */
  static Operator part(Space space, int count, int index) {
    return Operator.component(Collections.nCopies(count, space), index);
  }

  /** So many operators, one above another. */
  static Operator stack(int count, IntFunction<Operator> row) {
    return Operator.column(
        row.apply(0), IntStream.range(1, count).mapToObj(row).toArray(Operator[]::new));
  }

  /** The operator on each of three components. */
  static Operator thrice(Operator operator) {
    return stack(3, axis -> operator.times(part(operator.domain(), 3, axis)));
  }

  /** A linear map that gives values at the vertices. */
  static Operator values(Space domain, Space range, UnaryOperator<ComplexVector> map) {
    return between(domain, range, map, Operator::of);
  }

  /** The same, for a real map within one space. */
  static Operator real(Space space, UnaryOperator<double[]> map) {
    return values(space, space, it -> new ComplexVector(map.apply(it.re()), map.apply(it.im())));
  }

  /** One that gives loads, which are projected onto the hats. */
  static Operator loads(Space domain, Space range, UnaryOperator<ComplexVector> map) {
    return between(domain, range, map, Operator::ofGalerkin);
  }

  /** As a corner of a square map. The engine does no work for the outputs that are not used. */
  private static Operator between(
      Space domain,
      Space range,
      UnaryOperator<ComplexVector> map,
      BiFunction<Space, LinearMap, Operator> kind) {
    List<Space> both = List.of(domain, range);
    LinearMap square =
        new LinearMap() {
          @Override
          public int size() {
            return domain.size() + range.size();
          }

          @Override
          public void apply(List<ComplexVector> vectors, List<ComplexVector> products, Job job) {
            job.forEach(
                vectors.size(),
                (i, worker) -> {
                  ComplexVector image = map.apply(vectors.get(i).slice(0, domain.size()));
                  products.get(i).clear();
                  products.get(i).put(domain.size(), image);
                });
          }
        };
    return Operator.component(both, 1)
        .times(kind.apply(Space.join(both), square))
        .times(Operator.column(Operator.identity(domain), Operator.zero(domain, range)));
  }
}
