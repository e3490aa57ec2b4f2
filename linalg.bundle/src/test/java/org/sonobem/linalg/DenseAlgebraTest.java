package org.sonobem.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;

class DenseAlgebraTest {
  private final Random random = new Random(5);
  private final Job job = new Job(2, Monitor.SILENT);

  @AfterEach
  void close() {
    job.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 63, 64, 65, 203, 391})
  void luSolvesWithTheMatrixAndItsAdjoint(int size) {
    DenseMatrix matrix = randomMatrix(size);
    ComplexVector x = Vectors.random(size, random);
    ComplexVector b = new ComplexVector(size);
    matrix.apply(List.of(x), List.of(b), job);
    DenseLu lu = DenseLu.of(matrix.copy(), job);
    assertEquals(0, lu.solve(b).distanceTo(x), 1e-10 * x.norm());
    assertEquals(
        0, lu.solveAdjoint(matrix.multiplyAdjoint(x, job)).distanceTo(x), 1e-10 * x.norm());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 90})
  void conditionNumberMatchesTheSingularValuesOfTheRealForm(int size) {
    DenseMatrix matrix = randomMatrix(size);
    DMatrixRMaj real = new DMatrixRMaj(2 * size, 2 * size);
    for (int column = 0; column < size; column++) {
      for (int row = 0; row < size; row++) {
        Complex entry = matrix.column(column).get(row);
        real.set(row, column, entry.getReal());
        real.set(size + row, size + column, entry.getReal());
        real.set(size + row, column, entry.getImaginary());
        real.set(row, size + column, -entry.getImaginary());
      }
    }
    double expected = NormOps_DDRM.conditionP2(real);
    assertEquals(expected, ConditionNumber.of(matrix, job), 1e-4 * expected);
  }

  @Test
  void conditionNumberCopesWithCrowdedEndsAndWithSingularMatrices() {
    DenseMatrix crowded = new DenseMatrix(400);
    DenseMatrix identity = new DenseMatrix(30);
    for (int i = 0; i < 400; i++) {
      crowded.column(i).set((i + 7) % 400, Complex.ofPolar(2 + Math.cos(Math.PI * i / 399), i));
      identity.column(i % 30).re()[i % 30] = 1;
    }
    assertEquals(3, ConditionNumber.of(crowded, job), 1e-3);
    assertEquals(1, ConditionNumber.of(identity, job), 1e-12);
    DenseMatrix singular = randomMatrix(70);
    singular.column(3).clear();
    assertEquals(Double.POSITIVE_INFINITY, ConditionNumber.of(singular, job));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 1", "120, 1", "121, 1e8"})
  void eigenvaluesOfASimilarMatrixAreTheChosenOnes(int size, double imbalance) {
    List<Complex> chosen =
        IntStream.range(0, size)
            .mapToObj(
                i -> i % 3 == 2 ? Complex.ofCartesian(0.25, 0) : Complex.ofPolar(1 + i / 50.0, i))
            .toList();
    DenseMatrix basis = randomMatrix(size);
    DenseLu lu = DenseLu.of(basis.copy(), job);
    DenseMatrix matrix = new DenseMatrix(size);
    for (int column = 0; column < size; column++) {
      ComplexVector image = basis.column(column).copy();
      for (int row = 0; row < size; row++) {
        image.set(row, image.get(row).multiply(chosen.get(row)));
      }
      matrix.column(column).put(0, lu.solve(image));
      Vectors.scale(matrix.column(column), 0, size / 2, Complex.ofCartesian(imbalance, 0));
      Vectors.scale(matrix.column(column), column < size / 2 ? 1 / imbalance : 1);
    }
    assertSameSet(chosen, Eigenvalues.of(matrix, job));
  }

  @Test
  void eigenvaluesOfACyclicShiftAreTheRootsOfUnity() {
    DenseMatrix shift = new DenseMatrix(12);
    IntStream.range(0, 12).forEach(i -> shift.column(i).re()[(i + 1) % 12] = 1);
    assertSameSet(
        IntStream.range(0, 12).mapToObj(i -> Complex.ofCis(Math.PI * i / 6)).toList(),
        Eigenvalues.of(shift, job));
    assertSameSet(Collections.nCopies(4, Complex.ZERO), Eigenvalues.of(new DenseMatrix(4), job));
  }

  @Test
  void entriesThatAreNotFiniteAreRefused() {
    DenseMatrix matrix = randomMatrix(5);
    matrix.column(2).im()[1] = Double.NaN;
    assertThrows(ArithmeticException.class, () -> Eigenvalues.of(matrix, job));
    assertThrows(ArithmeticException.class, () -> ConditionNumber.of(matrix, job));
  }

  @Test
  void theBasisStaysOrthonormalWhenItsVectorsAreNearlyDependent() {
    int size = 3001;
    OrthonormalBasis basis = new OrthonormalBasis(Vectors.random(size, random));
    List<ComplexVector> vectors = new ArrayList<>();
    for (int step = 0; step < 80; step++) {
      vectors.add(basis.newest());
      ComplexVector next = Vectors.random(size, random);
      Vectors.scale(next, 1e-10);
      vectors.forEach(old -> Vectors.addScaled(next, Complex.ofCis(random.nextDouble()), old));
      basis.add(next, job);
    }
    for (int i = 0; i < vectors.size(); i++) {
      for (int j = 0; j <= i; j++) {
        assertEquals(i == j ? 1 : 0, Vectors.dot(vectors.get(i), vectors.get(j)).abs(), 1e-13);
      }
    }
  }

  @Test
  void aBasisOfLongVectorsHasTheSameBitsOnAnyNumberOfThreads() {
    List<ComplexVector> given =
        IntStream.range(0, 20).mapToObj(i -> Vectors.random(50_003, random)).toList();
    List<ComplexVector> newest = new ArrayList<>();
    for (int threads : new int[] {1, 5}) {
      try (Job own = new Job(threads, Monitor.SILENT)) {
        OrthonormalBasis basis = new OrthonormalBasis(given.get(0));
        given.stream().skip(1).forEach(vector -> basis.add(vector.copy(), own));
        newest.add(basis.newest());
      }
    }
    assertEquals(0, newest.get(0).distanceTo(newest.get(1)));
    given
        .subList(0, 19)
        .forEach(old -> assertEquals(0, Vectors.dot(old, newest.get(0)).abs(), 1e-11));
  }

  private static void assertSameSet(List<Complex> expected, List<Complex> found) {
    List<Complex> left = new ArrayList<>(found);
    for (Complex value : expected) {
      Complex nearest =
          Collections.min(left, Comparator.comparingDouble(z -> z.subtract(value).abs()));
      assertEquals(0, nearest.subtract(value).abs(), 1e-9);
      left.remove(nearest);
    }
    assertEquals(List.of(), left);
  }

  private DenseMatrix randomMatrix(int size) {
    DenseMatrix matrix = new DenseMatrix(size);
    IntStream.range(0, size).forEach(i -> matrix.column(i).put(0, Vectors.random(size, random)));
    return matrix;
  }
}
