package org.sonobem.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.SparseMatrix;

class SparsePencilTest {
  private final Random random = new Random(3);

  @Test
  void solvesOnSurfacesAndOnRandomGraphsThatFallApart() {
    List<List<int[]>> graphs = new ArrayList<>(List.of(torus(3, 3), torus(40, 25), torus(300, 3)));
    for (int trial = 0; trial < 20; trial++) {
      int size = 2 + random.nextInt(150);
      graphs.add(
          Stream.generate(() -> new int[] {random.nextInt(size), random.nextInt(size)})
              .limit(1 + random.nextInt(trial < 15 ? 2 * size : 20 * size))
              .toList());
    }
    for (List<int[]> edges : graphs) {
      SparseMatrix mass = matrix(edges, 0.1, 1);
      SparseMatrix stiffness = matrix(edges, -1, 0);
      SparsePencil pencil = new SparsePencil(mass, stiffness);
      assertSolves(pencil, Complex.ZERO, 1e-13);
      assertSolves(pencil, Complex.ofCartesian(30, 0), 1e-12);
      assertSolves(pencil, Complex.ofCartesian(-2, 0.7), 1e-5);
    }
  }

  @Test
  void fillGrowsAsEstimated() {
    List<int[]> edges = torus(200, 100);
    SparsePencil pencil = new SparsePencil(matrix(edges, 0.1, 1), matrix(edges, -1, 0));
    double bytes = pencil.factorise(Complex.I, Job.serial()).bytes();
    assertEquals(1, bytes / SparsePencil.estimateBytes(20_000), 0.3);
  }

  @Test
  void aSingularMatrixIsRefused() {
    SparseMatrix matrix = matrix(List.of(new int[] {0, 2}), 0.1, 0);
    SparsePencil pencil = new SparsePencil(matrix, matrix);
    assertThrows(ArithmeticException.class, () -> pencil.factorise(Complex.ZERO, Job.serial()));
  }

  private void assertSolves(SparsePencil pencil, Complex shift, double tolerance) {
    int size = pencil.mass.size();
    ComplexVector x = Vectors.random(size, random);
    ComplexVector b = times(pencil.mass, x);
    Vectors.addScaled(b, shift, times(pencil.stiffness, x));
    ComplexVector poisoned = Vectors.random(size, random);
    Vectors.scale(poisoned, Double.NaN);
    pencil.factorise(shift, Job.serial()).solve(List.of(poisoned, b));
    assertEquals(0, b.distanceTo(x), tolerance * x.norm());
  }

  private static ComplexVector times(SparseMatrix matrix, ComplexVector x) {
    ComplexVector product = new ComplexVector(x.size());
    matrix.multiply(x.re(), product.re());
    matrix.multiply(x.im(), product.im());
    return product;
  }

  private static List<int[]> torus(int around, int across) {
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < around; i++) {
      for (int j = 0; j < across; j++) {
        for (int step = 1; step < 4; step++) {
          int next = (i + step / 2) % around * across + (j + step % 2) % across;
          edges.add(new int[] {i * across + j, next});
        }
      }
    }
    return edges;
  }

  /** Each edge adds the weight beside the diagonal, and its size on the diagonal. */
  private static SparseMatrix matrix(List<int[]> edges, double weight, double diagonal) {
    int size = 1 + edges.stream().flatMapToInt(IntStream::of).max().orElseThrow();
    List<TreeMap<Integer, Double>> rows =
        IntStream.range(0, size).mapToObj(row -> new TreeMap<>(Map.of(row, diagonal))).toList();
    for (int[] edge : edges) {
      for (int end = 0; end < 2; end++) {
        rows.get(edge[end]).merge(edge[1 - end], weight, Double::sum);
        rows.get(edge[end]).merge(edge[end], Math.abs(weight), Double::sum);
      }
    }
    int[] starts = new int[size + 1];
    IntStream.range(0, size).forEach(row -> starts[row + 1] = starts[row] + rows.get(row).size());
    return new SparseMatrix(
        starts,
        rows.stream().flatMap(row -> row.keySet().stream()).mapToInt(i -> i).toArray(),
        rows.stream().flatMap(row -> row.values().stream()).mapToDouble(v -> v).toArray());
  }
}
