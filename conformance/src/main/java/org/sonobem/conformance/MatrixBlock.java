package org.sonobem.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.FarBlock;

/**
 * A matrix as a compressor sees it. If it offers samples, they are its own rows and columns in a
 * shuffled order, as for basis functions that have shrunk to points.
 */
record MatrixBlock(Matrix matrix, boolean sampled) implements FarBlock {
  private static final int EXPECTED_RANK = 24;

  @Override
  public int rowCount() {
    return matrix.rows();
  }

  @Override
  public int columnCount() {
    return matrix.columns();
  }

  @Override
  public ComplexVector entries(int[] rows, int[] columns) {
    return matrix.part(rows, columns);
  }

  @Override
  public Optional<Samples> samples() {
    int[] rows = shuffled(rowCount());
    int[] columns = shuffled(columnCount());
    return sampled
        ? Optional.of(
            new Samples(
                new Lines(rows, columns, (own, other) -> entries(own, new int[] {other})),
                new Lines(columns, rows, (own, other) -> entries(new int[] {other}, own)),
                EXPECTED_RANK))
        : Optional.empty();
  }

  private record Lines(int[] own, int[] other, BiFunction<int[], Integer, ComplexVector> line)
      implements Side {
    @Override
    public int sampleCount() {
      return own.length;
    }

    @Override
    public IntFunction<ComplexVector> atSamples(int count) {
      return source -> line.apply(Arrays.copyOf(own, count), other[source]);
    }

    @Override
    public List<ComplexVector> tested(int[] sources) {
      int[] all = IntStream.range(0, own.length).toArray();
      return Arrays.stream(sources).mapToObj(source -> line.apply(all, other[source])).toList();
    }
  }

  private static int[] shuffled(int count) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, new Random(count));
    return order.stream().mapToInt(Integer::intValue).toArray();
  }
}
