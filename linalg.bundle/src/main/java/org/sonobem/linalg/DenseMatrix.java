package org.sonobem.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.solver.LinearMap;

/** A square complex matrix. Each column has its own arrays, so no array limits its size. */
public final class DenseMatrix implements LinearMap {
  private static final int COLUMNS_PER_PRODUCT = 64;
  private static final int ROWS_PER_TASK = 1024;
  private static final int COLUMNS_PER_TASK = 32;

  private final ComplexVector[] columns;

  /** A matrix of zeros. */
  public DenseMatrix(int size) {
    columns = new ComplexVector[size];
    Arrays.setAll(columns, column -> new ComplexVector(size));
  }

  /** The entries of a map, from its products with the unit vectors. */
  public static DenseMatrix of(LinearMap map, Job job) {
    int size = map.size();
    DenseMatrix matrix = new DenseMatrix(size);
    List<ComplexVector> units =
        Stream.generate(() -> new ComplexVector(size)).limit(COLUMNS_PER_PRODUCT).toList();
    for (int from = 0; from < size; from += COLUMNS_PER_PRODUCT) {
      job.checkCancelled();
      int count = Math.min(COLUMNS_PER_PRODUCT, size - from);
      for (int i = 0; i < count; i++) {
        units.get(i).clear();
        units.get(i).re()[from + i] = 1;
      }
      map.apply(
          units.subList(0, count), Arrays.asList(matrix.columns).subList(from, from + count), job);
      job.monitor().progress("forming the matrix", (from + count) / (double) size, "");
    }
    return matrix;
  }

  /** The memory of a matrix of this size. */
  public static long bytes(int size) {
    return 16L * size * size;
  }

  @Override
  public int size() {
    return columns.length;
  }

  /** The live column. */
  public ComplexVector column(int column) {
    return columns[column];
  }

  public boolean isFinite() {
    return Stream.of(columns).allMatch(column -> Double.isFinite(column.norm()));
  }

  public DenseMatrix copy() {
    DenseMatrix copy = new DenseMatrix(size());
    for (int column = 0; column < size(); column++) {
      copy.columns[column].put(0, columns[column]);
    }
    return copy;
  }

  @Override
  public void apply(List<ComplexVector> vectors, List<ComplexVector> products, Job job) {
    for (int i = 0; i < vectors.size(); i++) {
      multiply(vectors.get(i), 0, products.get(i), job);
    }
  }

  /** Overwrites the product with that of the columns from {@code first} on. */
  void multiply(ComplexVector x, int first, ComplexVector product, Job job) {
    product.clear();
    int tasks = Math.max(job.threads(), size() / ROWS_PER_TASK);
    int rows = ((size() + tasks - 1) / tasks + 7) & -8;
    job.forEach(
        tasks,
        (task, worker) -> {
          int from = task * rows;
          int count = Math.min(rows, size() - from);
          for (int column = first; column < size() && count > 0; column++) {
            Fastest.LOOPS.addScaled(
                product, from, x.re()[column], x.im()[column], columns[column], from, count);
          }
        });
  }

  /** Aᴴ x. */
  ComplexVector multiplyAdjoint(ComplexVector x, Job job) {
    ComplexVector product = new ComplexVector(size());
    forEachColumn(0, job, column -> product.set(column, Vectors.dot(columns[column], x)));
    return product;
  }

  /** Visits the columns from {@code first} on, in parallel. */
  void forEachColumn(int first, Job job, IntConsumer visit) {
    job.forEach(
        (size() - first + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK,
        (task, worker) -> {
          int from = first + task * COLUMNS_PER_TASK;
          IntStream.range(from, Math.min(size(), from + COLUMNS_PER_TASK)).forEach(visit);
        });
  }
}
