package org.sonobem.linalg.block;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.GalerkinEntries;

/** A compressed operator, with its error on a few rows against their exact entries. */
public final class SampledOperator implements CalderonOperator {
  private static final int SAMPLED_ROWS = 6;
  private static final int COLUMNS_AT_ONCE = 2048;

  private final CalderonOperator operator;
  private final double error;

  /**
   * Measures the error: the largest, over the operators, of the rows' sum. The rows are spread over
   * the layout's order, and read as columns of the transpose.
   */
  public SampledOperator(
      CalderonOperator operator, JointLayout layout, GalerkinEntries entries, Job job) {
    this.operator = operator;
    int size = layout.vertexCount();
    int count = Math.min(SAMPLED_ROWS, size);
    int[] order = layout.vertices(0, size);
    int[] rows =
        IntStream.range(0, count).map(row -> order[(int) ((row + 0.4) * size / count)]).toArray();
    ComplexVector picks = new ComplexVector(size);
    Arrays.stream(rows).forEach(row -> picks.re()[row] = 1);
    Map<BoundaryOperator, ComplexVector> exact = new EnumMap<>(BoundaryOperator.class);
    layout.operators().forEach(part -> exact.put(part, new ComplexVector(size)));
    job.forEach(
        (size + COLUMNS_AT_ONCE - 1) / COLUMNS_AT_ONCE,
        (run, worker) -> {
          int[] columns =
              layout.vertices(run * COLUMNS_AT_ONCE, Math.min(size, (run + 1) * COLUMNS_AT_ONCE));
          entries
              .block(rows, columns, layout.operators())
              .forEach(
                  (part, block) ->
                      addRows(block, columns, Objects.requireNonNull(exact.get(part))));
        });
    double largest = 0;
    for (Map.Entry<BoundaryOperator, ComplexVector> sum : exact.entrySet()) {
      largest =
          Math.max(
              largest,
              sumOfRows(sum.getKey(), picks, job).distanceTo(sum.getValue())
                  / sum.getValue().norm());
    }
    error = largest;
  }

  @Override
  public int size() {
    return operator.size();
  }

  @Override
  public long bytes() {
    return operator.bytes();
  }

  @Override
  public OptionalDouble sampledError() {
    return OptionalDouble.of(error);
  }

  @Override
  public void apply(List<CalderonProduct> products, Job job) {
    operator.apply(products, job);
  }

  @Override
  public void close() {
    operator.close();
  }

  private ComplexVector sumOfRows(BoundaryOperator part, ComplexVector picks, Job job) {
    ComplexVector sum = new ComplexVector(size());
    ComplexVector negated =
        new ComplexVector(Arrays.stream(picks.re()).map(pick -> -pick).toArray(), picks.im());
    CalderonProduct transposed =
        switch (part) {
          case V -> new CalderonProduct(null, picks, sum, null);
          case K -> new CalderonProduct(null, picks, null, sum);
          case T -> new CalderonProduct(negated, null, sum, null);
          case D -> new CalderonProduct(picks, null, null, sum);
        };
    operator.apply(List.of(transposed), job);
    return sum;
  }

  private static void addRows(ComplexVector block, int[] columns, ComplexVector sum) {
    for (int i = 0; i < block.size(); i++) {
      sum.re()[columns[i % columns.length]] += block.re()[i];
      sum.im()[columns[i % columns.length]] += block.im()[i];
    }
  }
}
