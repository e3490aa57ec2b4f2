package org.sonobem.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.solver.Checkpoints;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.api.solver.PreparedSolver;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.Solution.Outcome;
import org.sonobem.api.solver.SolverSettings;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Vectors;

class SolverTest {
  private static final SolverSettings DEFAULT = SolverSettings.DEFAULT;

  private final Random random = new Random(11);
  private final Job job = Job.serial();
  private final List<Integer> batches = new ArrayList<>();

  static Stream<LinearSolver> solvers() {
    return Stream.of(new Gmres(), new RestartedGmres(), new Idr(), new DirectSolver());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void recoversKnownSolutionsAndReportsTheTrueResidual(LinearSolver solver) {
    for (int size : new int[] {1, 2, 9, 150}) {
      LinearMap matrix = banded(size, 1.2);
      List<ComplexVector> known = new ArrayList<>(randomVectors(size, 3));
      known.add(1, new ComplexVector(size));
      List<ComplexVector> sides = known.stream().map(x -> times(matrix, x)).toList();
      List<Solution> solutions = solver.solve(matrix, sides, DEFAULT.withTolerance(1e-11), job);
      for (int i = 0; i < known.size(); i++) {
        Solution solution = solutions.get(i);
        assertEquals(Outcome.CONVERGED, solution.outcome());
        assertEquals(0, solution.vector().distanceTo(known.get(i)), 1e-8 * known.get(i).norm());
        double residual = times(matrix, solution.vector()).distanceTo(sides.get(i));
        assertEquals(residual, solution.residual() * sides.get(i).norm(), 1e-6 * residual);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aSingularSystemDoesNotConverge(LinearSolver solver) {
    LinearMap matrix = diagonal(40, i -> Complex.ofCartesian(i % 4, 0));
    Solution solution =
        solver.solve(matrix, randomVectors(40, 1), DEFAULT.withMaxIterations(500), job).get(0);
    assertFalse(solution.converged());
    assertTrue(solution.residual() > 0.1 && solution.residual() <= 1);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void notANumberIsNamedAndSpoilsNoOtherRightHandSide(LinearSolver solver) {
    List<ComplexVector> sides = randomVectors(20, 2);
    LinearMap poisoned = diagonal(20, i -> i == 7 ? Complex.ofCartesian(Double.NaN, 0) : Complex.I);
    assertEquals(Outcome.NOT_FINITE, solver.solve(poisoned, sides, DEFAULT, job).get(0).outcome());
    sides.get(0).re()[3] = Double.NaN;
    assertEquals(
        List.of(Outcome.NOT_FINITE, Outcome.CONVERGED),
        solver.solve(banded(20, 2), sides, DEFAULT, job).stream().map(Solution::outcome).toList());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void canBeCancelled(LinearSolver solver) {
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return !batches.isEmpty();
          }
        };
    try (Job cancelled = new Job(1, impatient)) {
      assertThrows(
          CancellationException.class,
          () -> solver.solve(banded(200, 1.2), randomVectors(200, 1), DEFAULT, cancelled));
    }
  }

  @Test
  void gmresTakesOneStepForEachDistinctEigenvalueAndSharesItsProducts() {
    LinearMap matrix = diagonal(300, i -> Complex.ofPolar(1 + i % 6, i % 6));
    List<Solution> solutions = new Gmres().solve(matrix, randomVectors(300, 5), DEFAULT, job);
    solutions.forEach(solution -> assertEquals(6, solution.iterations()));
    assertEquals(Collections.nCopies(7, 5), batches);
  }

  @Test
  void gmresOutlastsAPlateauThatStopsTheRestartedKind() {
    int size = 400;
    LinearMap cyclic = map(size, (x, i) -> x.get((i + 1) % size));
    ComplexVector unit = new ComplexVector(size);
    unit.re()[0] = 1;
    Solution full = new Gmres().solve(cyclic, List.of(unit), DEFAULT, job).get(0);
    assertEquals(size, full.iterations());
    assertEquals(1, full.vector().re()[1], 1e-12);
    Solution restarted = new RestartedGmres().solve(cyclic, List.of(unit), DEFAULT, job).get(0);
    assertEquals(Outcome.STAGNATED, restarted.outcome());
    assertEquals(100, restarted.iterations());
  }

  @Test
  void gmresNeedsNoSecondCycleOnAnIllConditionedSystem() {
    int size = 700;
    LinearMap matrix = diagonal(size, i -> Complex.ofPolar(Math.pow(1e6, i / (double) size), i));
    Solution solution =
        new Gmres().solve(matrix, randomVectors(size, 1), DEFAULT.withTolerance(1e-9), job).get(0);
    assertTrue(solution.residual() <= 1e-9);
    assertTrue(solution.iterations() <= size);
  }

  @Test
  void noiseInTheProductsIsToleratedButNotHidden() {
    LinearMap noisy =
        map(
            200,
            (x, i) -> x.get(i).multiply(1 + i / 20.0).multiply(1 + 3e-6 * random.nextGaussian()));
    List<ComplexVector> sides = randomVectors(200, 1);
    Solution usual = new Gmres().solve(noisy, sides, DEFAULT, job).get(0);
    assertTrue(usual.converged() && usual.residual() > 1e-6);
    assertEquals(usual.iterations() + 2, batches.size(), "one cycle, its check and the probe");
    Solution strict = new Gmres().solve(noisy, sides, DEFAULT.withTolerance(1e-12), job).get(0);
    assertEquals(Outcome.STAGNATED, strict.outcome());
    assertTrue(strict.residual() > 1e-8 && strict.iterations() < 300);
  }

  @Test
  void theIterationLimitKeepsTheBestSoFar() {
    Solution solution =
        new Gmres()
            .solve(banded(150, 1.2), randomVectors(150, 1), DEFAULT.withMaxIterations(10), job)
            .get(0);
    assertEquals(Outcome.ITERATION_LIMIT, solution.outcome());
    assertEquals(10, solution.iterations());
    assertEquals(solution.history().get(9), solution.residual(), 1e-12);
  }

  @Test
  void shortMemoryNarrowsTheBatchAndRestartsWithANotice() {
    List<String> notices = new ArrayList<>();
    Monitor listening =
        new Monitor() {
          @Override
          public void notice(String message) {
            notices.add(message);
          }
        };
    SolverSettings tight = DEFAULT.withMemoryBytes(new Gmres().estimateBytes(500, 3, DEFAULT));
    try (Job heard = new Job(2, listening)) {
      List<Solution> solutions =
          new Gmres().solve(banded(500, 1.15), randomVectors(500, 3), tight, heard);
      assertTrue(solutions.stream().allMatch(Solution::converged));
    }
    assertEquals(Set.of(1), Set.copyOf(batches));
    assertTrue(notices.get(0).contains("restarted every 50"));
  }

  @Test
  void aFineSweepOfAnglesSharesTheWorkOfAFew() {
    int size = 300;
    List<ComplexVector> waves = new ArrayList<>();
    for (int angle = 0; angle < 60; angle++) {
      ComplexVector wave = new ComplexVector(size);
      for (int i = 0; i < size; i++) {
        wave.set(i, Complex.ofCis(3 * Math.cos(0.03 * angle + i)));
      }
      waves.add(wave);
    }
    LinearMap matrix = banded(size, 1.2);
    int alone = new Gmres().solve(matrix, waves.subList(0, 1), DEFAULT, job).get(0).iterations();
    batches.clear();
    List<Solution> solutions = new Gmres().solve(matrix, waves, DEFAULT, job);
    assertTrue(batches.stream().mapToInt(count -> count).sum() < 0.3 * waves.size() * alone);
    for (int i = 0; i < waves.size(); i++) {
      assertTrue(solutions.get(i).converged());
      ComplexVector image = times(matrix, solutions.get(i).vector());
      assertEquals(0, image.distanceTo(waves.get(i)) / image.norm(), DEFAULT.tolerance());
    }
  }

  @Test
  void aPreparedDirectSolverFormsItsMatrixOnce() {
    PreparedSolver prepared = new DirectSolver().prepare(banded(50, 2));
    prepared.solve(randomVectors(50, 3), DEFAULT, job);
    assertEquals(50 + 2 * 3, products());
    assertTrue(prepared.solve(randomVectors(50, 3), DEFAULT, job).get(2).converged());
    assertEquals(2 * 3, products());
  }

  @Test
  void aPreparedGmresSparesLaterBatchesOfASweepSomeLeaders() {
    int size = 300;
    LinearMap matrix = banded(size, 1.2);
    for (double tolerance : new double[] {1e-4, 1e-7}) {
      SolverSettings settings = DEFAULT.withTolerance(tolerance);
      PreparedSolver prepared = new Gmres().prepare(matrix);
      int afresh = 0;
      int kept = 0;
      for (int first = 0; first < 384; first += 128) {
        List<ComplexVector> waves = new ArrayList<>();
        for (int angle = first; angle < first + 128; angle++) {
          ComplexVector wave = new ComplexVector(size);
          for (int i = 0; i < size; i++) {
            wave.set(i, Complex.ofCis(2 * Math.cos(2 * Math.PI * angle / 384 + i)));
          }
          waves.add(wave);
        }
        new Gmres().solve(matrix, waves, settings, job);
        afresh += products();
        List<Solution> solutions = prepared.solve(waves, settings, job);
        kept += products();
        for (int i = 0; i < waves.size(); i++) {
          ComplexVector image = times(matrix, solutions.get(i).vector());
          assertEquals(0, image.distanceTo(waves.get(i)) / waves.get(i).norm(), tolerance);
        }
        batches.clear();
      }
      assertTrue(kept < 0.8 * afresh, kept + " products against " + afresh);
    }
  }

  /** Since the last call. */
  private int products() {
    int count = batches.stream().mapToInt(it -> it).sum();
    batches.clear();
    return count;
  }

  @Test
  void checkpointsHoldTheSolutionSoFarAndChangeNothing() {
    LinearMap matrix = banded(100, 1.5);
    List<ComplexVector> side = randomVectors(100, 1);
    for (LinearSolver solver : List.of(new Gmres(), new Idr())) {
      List<Double> residuals = new ArrayList<>();
      Checkpoints always =
          new Checkpoints() {
            @Override
            public boolean isDue() {
              return true;
            }

            @Override
            public void save(List<ComplexVector> solutions) {
              residuals.add(times(matrix, solutions.get(0)).distanceTo(side.get(0)));
            }
          };
      List<Double> history =
          solver.solve(matrix, side, DEFAULT.withCheckpoints(always), job).get(0).history();
      assertEquals(solver.solve(matrix, side, DEFAULT, job).get(0).history(), history);
      for (int i = 0; i < history.size(); i++) {
        assertEquals(1, residuals.get(i) / side.get(0).norm() / history.get(i), 1e-5);
      }
    }
  }

  @Test
  void theDirectSolverRefusesBeforeAnyProduct() {
    DirectSolver solver = new DirectSolver();
    assertThrows(
        LimitException.class, () -> solver.solve(banded(10_001, 2), List.of(), DEFAULT, job));
    SolverSettings tight = DEFAULT.withMemoryBytes(1000);
    assertThrows(LimitException.class, () -> solver.solve(banded(50, 2), List.of(), tight, job));
    assertEquals(List.of(), batches);
  }

  /** Not normal, and harder as the diagonal nears 1. */
  private LinearMap banded(int size, double diagonal) {
    return map(
        size,
        (x, i) ->
            x.get(i)
                .multiply(diagonal)
                .add(x.get((i + 1) % size).multiply(Complex.ofPolar(0.9, 1 + 0.1 * Math.sin(i))))
                .add(x.get(i / 2).multiply(0.1)));
  }

  private LinearMap diagonal(int size, IntFunction<Complex> entry) {
    return map(size, (x, i) -> x.get(i).multiply(entry.apply(i)));
  }

  private LinearMap map(int size, BiFunction<ComplexVector, Integer, Complex> row) {
    return new LinearMap() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public void apply(List<ComplexVector> vectors, List<ComplexVector> products, Job job) {
        batches.add(vectors.size());
        for (int vector = 0; vector < vectors.size(); vector++) {
          for (int i = 0; i < size; i++) {
            products.get(vector).set(i, row.apply(vectors.get(vector), i));
          }
        }
      }
    };
  }

  private ComplexVector times(LinearMap matrix, ComplexVector x) {
    ComplexVector product = new ComplexVector(x.size());
    matrix.apply(List.of(x), List.of(product), job);
    return product;
  }

  private List<ComplexVector> randomVectors(int size, int count) {
    return Stream.generate(() -> Vectors.random(size, random)).limit(count).toList();
  }

  @Test
  void manyUnrelatedSourcesTurnToAFactorisation() {
    int size = 300;
    Random random = new Random(3);
    DenseMatrix matrix = new DenseMatrix(size);
    for (int j = 0; j < size; j++) {
      matrix.column(j).put(0, Vectors.random(size, random));
      matrix.column(j).re()[j] += 60;
    }
    PreparedSolver solver = new Gmres().prepare(matrix);
    List<Integer> iterations = new ArrayList<>();
    for (int batch = 0; batch < 3; batch++) {
      List<ComplexVector> sides =
          Stream.generate(() -> Vectors.random(size, random)).limit(60).toList();
      Solution last =
          solver.solve(sides, SolverSettings.DEFAULT.withTolerance(1e-8), Job.serial()).get(59);
      ComplexVector image = new ComplexVector(size);
      matrix.apply(List.of(last.vector()), List.of(image), Job.serial());
      assertEquals(0, image.distanceTo(sides.get(59)) / image.norm(), 1e-8);
      iterations.add(Integer.signum(last.iterations()));
    }
    assertEquals(List.of(1, 1, 0), iterations);
  }
}
