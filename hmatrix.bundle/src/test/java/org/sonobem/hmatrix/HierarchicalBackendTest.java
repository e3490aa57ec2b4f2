package org.sonobem.hmatrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Assembler;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.Compressor;
import org.sonobem.api.operator.FarBlock;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.LowRank;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.PointFields;
import org.sonobem.api.operator.PointSource;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.api.operator.Share;
import org.sonobem.hmatrix.compress.CrossCompressor;
import org.sonobem.hmatrix.compress.HybridCompressor;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.linalg.Vectors;
import org.sonobem.operators.dense.DenseBackend;
import org.sonobem.operators.galerkin.GalerkinAssembler;

class HierarchicalBackendTest {
  private static final Assembler ASSEMBLER = new GalerkinAssembler();
  private static final Backend BACKEND = new HierarchicalBackend();
  private static final Set<BoundaryOperator> ALL = Set.of(BoundaryOperator.values());
  private static final Job JOB = new Job(2, Monitor.SILENT);

  @AfterAll
  static void endThreads() {
    JOB.close();
  }

  static List<Arguments> scenes() {
    Mesh small = Bodies.sphere(8);
    return List.of(
        Arguments.of("cube", List.of(Bodies.box(1.0 / 12, 12, 12, 12)), Complex.ofCartesian(8, 0)),
        Arguments.of("thin plate", List.of(Bodies.plate(20)), Complex.ofCartesian(12, 0)),
        Arguments.of("foil", List.of(Bodies.foil(17)), Complex.ofCartesian(9, 0)),
        Arguments.of("graded", List.of(Bodies.graded(12)), Complex.ofCartesian(1, 0)),
        Arguments.of("attenuating", List.of(Bodies.sphere(12)), Complex.ofCartesian(5, 4)),
        Arguments.of(
            "close bodies",
            List.of(small, small.transformed(0.7, new Vec3(1.72, 0, 0))),
            Complex.ofCartesian(3, 0)),
        Arguments.of(
            "nested",
            List.of(small, small.transformed(0.85, Vec3.ZERO)),
            Complex.ofCartesian(3, 0.1)),
        Arguments.of(
            "microbubble",
            List.of(Bodies.sphere(12).transformed(1e-6, new Vec3(0.1, 0, 0))),
            Complex.ofCartesian(1e3, 0)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("scenes")
  @Tag("slow")
  void agreesWithDenseProducts(String name, List<Mesh> surfaces, Complex k) {
    CalderonOperator dense = new DenseBackend().assemble(request(surfaces, k).build(), JOB);
    for (double tolerance : new double[] {1e-3, 1e-5}) {
      OperatorRequest request = request(surfaces, k).tolerance(tolerance).build();
      CalderonOperator compressed = BACKEND.assemble(request, JOB);
      assertAgree(dense, compressed, ALL, 3 * tolerance);
      assertTrue(compressed.bytes() < dense.bytes() / 2);
      assertEquals(0, compressed.sampledError().orElseThrow(), 5 * tolerance);
      assertEquals(1, BACKEND.estimate(request).bytes() / (double) compressed.bytes(), 0.35);
    }
  }

  @Test
  void meetsAToleranceBeyondFloats() {
    List<Mesh> surfaces =
        List.of(Bodies.sphere(4), Bodies.sphere(5).transformed(1, new Vec3(4, 1, 0)));
    OperatorRequest request =
        request(surfaces, Complex.ONE).quadrature(Quadrature.FINEST).tolerance(1e-8).build();
    assertAgree(
        new DenseBackend().assemble(request, JOB), BACKEND.assemble(request, JOB), ALL, 3e-8);
  }

  @ParameterizedTest
  @EnumSource(BoundaryOperator.class)
  void assemblesOneOperatorWithEitherCompressor(BoundaryOperator operator) {
    OperatorRequest.Builder request =
        request(List.of(Bodies.box(0.1, 24, 4, 4)), Complex.ofCartesian(5, 0))
            .operators(Set.of(operator))
            .tolerance(1e-4);
    CalderonOperator dense = new DenseBackend().assemble(request.build(), JOB);
    for (Compressor compressor : List.of(new HybridCompressor(), new CrossCompressor())) {
      assertAgree(
          dense,
          BACKEND.assemble(request.compressor(compressor).build(), JOB),
          Set.of(operator),
          3e-4);
    }
  }

  @Test
  void compressesAKernelOfAnotherEquation() {
    GreensKernel doubledWavenumber =
        new GreensKernel() {
          private final GreensKernel helmholtz = new VectorKernel();

          @Override
          public String name() {
            return "other";
          }

          @Override
          public boolean solvesHelmholtz() {
            return false;
          }

          @Override
          public void evaluate(
              Complex k, double[] squared, int count, ComplexVector value, ComplexVector slope) {
            helmholtz.evaluate(k.multiply(2), squared, count, value, slope);
          }
        };
    OperatorRequest request =
        OperatorRequest.builder(
                List.of(Bodies.box(0.1, 30, 5, 3)), Complex.ONE, doubledWavenumber, ASSEMBLER)
            .compressor(new HybridCompressor())
            .build();
    assertAgree(
        new DenseBackend().assemble(request, JOB), BACKEND.assemble(request, JOB), ALL, 3e-5);
  }

  /** For k → 0, the integral of D·1 tends to −k² times the volume. */
  @Test
  void keepsTheStiffnessOfASmallBubble() {
    Mesh sphere = Bodies.sphere(12);
    double k = 1e-3;
    ComplexVector ones = new ComplexVector(sphere.vertexCount());
    Arrays.fill(ones.re(), 1);
    ComplexVector product =
        product(
            BACKEND.assemble(request(List.of(sphere), Complex.ofCartesian(k, 0)).build(), JOB),
            BoundaryOperator.D,
            ones);
    assertEquals(1, Arrays.stream(product.re()).sum() / (-k * k * sphere.volume()), 1e-3);
  }

  @Test
  void translatedBodiesShareTheirBlocks() {
    Mesh sphere = Bodies.sphere(6);
    List<Mesh> row =
        IntStream.range(0, 5)
            .mapToObj(i -> sphere.transformed(1, new Vec3(2.3 * i, 0.1 * i, 0)))
            .toList();
    List<Mesh> unlike =
        IntStream.range(0, 5)
            .mapToObj(i -> row.get(i).transformed(1 + 1e-4 * i, Vec3.ZERO))
            .toList();
    OperatorRequest request = request(row, Complex.ofCartesian(2, 0)).build();
    CalderonOperator shared = BACKEND.assemble(request, JOB);
    assertAgree(new DenseBackend().assemble(request, JOB), shared, ALL, 3e-5);
    assertTrue(
        shared.bytes()
            < 0.4 * BACKEND.assemble(request(unlike, request.wavenumber()).build(), JOB).bytes());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 4})
  void sharesAddUpToTheWhole(double k) {
    OperatorRequest.Builder request =
        request(List.of(Bodies.sphere(11)), Complex.ofCartesian(k, 0));
    CalderonOperator whole = BACKEND.assemble(request.build(), JOB);
    ComplexVector x = Vectors.random(whole.size(), new Random(2));
    ComplexVector sum = new ComplexVector(whole.size());
    for (int index = 0; index < 3; index++) {
      CalderonOperator share = BACKEND.assemble(request.share(new Share(index, 3)).build(), JOB);
      assertEquals(1.0 / 3, share.bytes() / (double) whole.bytes(), 0.05);
      Vectors.addScaled(sum, Complex.ONE, product(share, BoundaryOperator.D, x));
    }
    assertEquals(0, sum.distanceTo(product(whole, BoundaryOperator.D, x)) / sum.norm(), 1e-7);
  }

  @Test
  void theSampledErrorExposesACarelessCompressor() {
    Compressor careless = compressor(block -> new HybridCompressor().compress(block, 0.1));
    CalderonOperator operator =
        BACKEND.assemble(
            request(List.of(Bodies.sphere(10)), Complex.ONE).compressor(careless).build(), JOB);
    assertTrue(operator.sampledError().orElseThrow() > 1e-3);
  }

  @Test
  void theSampledErrorRaisesNoAlarmWhereRowsCancelOrVanish() {
    Mesh speck =
        new Mesh(
            new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1},
            new int[] {0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3});
    // D's rows add up to k² times the volume.
    OperatorRequest tiny = request(List.of(speck), Complex.ofCartesian(1e-4, 0)).build();
    assertEquals(0, BACKEND.assemble(tiny, JOB).sampledError().orElseThrow(), 1e-5);
    // K's rows are zero on a flat face, if the sound dies before it reaches another.
    Mesh face =
        new Mesh(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}, new int[] {0, 1, 2, 1, 3, 2});
    OperatorRequest flat = request(List.of(face), Complex.ONE).build();
    assertEquals(0, BACKEND.assemble(flat, JOB).sampledError().orElseThrow(), 1e-5);
  }

  @Test
  void aBlockEndsWhenItsJobIsCancelled() {
    AtomicInteger asked = new AtomicInteger();
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return asked.incrementAndGet() > 3;
          }
        };
    OperatorRequest request = request(List.of(Bodies.plate(6)), Complex.ONE).build();
    Mesh plate = request.surfaces().get(0);
    int[] all = IntStream.range(0, plate.vertexCount()).toArray();
    GalerkinEntries entries =
        request
            .assembler()
            .entries(plate, request.kernel(), request.wavenumber(), request.quadrature())
            .within(new Job(1, impatient));
    assertThrows(CancellationException.class, () -> entries.block(all, all, request.operators()));
    assertEquals(4, asked.get());
    List<PointSource> source = List.of(new PointSource(new Vec3(9, 0, 0), 1, Vec3.ZERO));
    PointFields.Hats hats = entries.pointFields().orElseThrow().hats(all);
    assertThrows(CancellationException.class, () -> hats.test(source, 1));
  }

  @Test
  void namesACompressorThatReturnsNonsense() {
    Compressor broken =
        compressor(
            block -> {
              ComplexVector left = new ComplexVector(block.rowCount());
              left.re()[1] = Double.NaN;
              return new LowRank(List.of(left), List.of(new ComplexVector(block.columnCount())));
            });
    OperatorRequest request =
        request(List.of(Bodies.sphere(10)), Complex.ONE).compressor(broken).build();
    assertTrue(
        assertThrows(PluginException.class, () -> BACKEND.assemble(request, JOB))
            .getMessage()
            .contains("'trial'"));
  }

  private static Compressor compressor(Function<FarBlock, LowRank> method) {
    return new Compressor() {
      @Override
      public String name() {
        return "trial";
      }

      @Override
      public LowRank compress(FarBlock block, double tolerance) {
        return method.apply(block);
      }
    };
  }

  private static OperatorRequest.Builder request(List<Mesh> surfaces, Complex k) {
    return OperatorRequest.builder(surfaces, k, new VectorKernel(), ASSEMBLER)
        .compressor(new HybridCompressor());
  }

  private static void assertAgree(
      CalderonOperator expected,
      CalderonOperator actual,
      Set<BoundaryOperator> operators,
      double tolerance) {
    ComplexVector x = Vectors.random(expected.size(), new Random(1));
    for (BoundaryOperator operator : operators) {
      ComplexVector exact = product(expected, operator, x);
      assertEquals(
          0,
          product(actual, operator, x).distanceTo(exact) / exact.norm(),
          tolerance,
          operator.name());
    }
  }

  private static ComplexVector product(
      CalderonOperator matrices, BoundaryOperator operator, ComplexVector x) {
    ComplexVector y = new ComplexVector(x.size());
    matrices.apply(List.of(CalderonProduct.of(operator, x, y)), JOB);
    return y;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 7, true, 1e-3",
    "1e-6, 21, true, 1e-3",
    "300, 9, false, 1e-3",
    "1e-6, 9, true, 6e-5",
    "300, 17, false, 6e-5"
  })
  void aLargeBatchGivesWhatItsProductsGiveAlone(
      double size, int count, boolean all, double tolerance) {
    Mesh ball = Bodies.sphere(7).transformed(size, Vec3.ZERO);
    CalderonOperator operator =
        BACKEND.assemble(
            request(
                    List.of(ball, ball.transformed(1, new Vec3(3 * size, 0, 0))),
                    Complex.ofCartesian(4 / size, 0))
                .operators(all ? ALL : Set.of(BoundaryOperator.D))
                .tolerance(tolerance)
                .build(),
            JOB);
    Random random = new Random(count);
    int length = operator.size();
    List<CalderonProduct> batch = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ComplexVector pressure = Vectors.random(length, random);
      Vectors.scale(pressure, Math.pow(1e3, i - 5));
      batch.add(
          new CalderonProduct(
              pressure,
              all && i % 2 == 0 ? pressure : null,
              all ? new ComplexVector(length) : null,
              new ComplexVector(length)));
    }
    operator.apply(batch, JOB);
    for (CalderonProduct product : batch) {
      List<CalderonProduct> one = List.of(product);
      List<ComplexVector> together =
          CalderonProduct.outputs(one).stream().map(ComplexVector::copy).toList();
      operator.apply(one, JOB);
      for (int i = 0; i < together.size(); i++) {
        assertEquals(
            0,
            together.get(i).distanceTo(CalderonProduct.outputs(one).get(i))
                / together.get(i).norm(),
            2e-6);
      }
    }
  }
}
