package org.sonobem.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Assembler;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.Compressor;
import org.sonobem.api.operator.FarBlock;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.LowRank;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.Quadrature;

/** Checks a {@link Compressor}. */
public final class CompressorConformance {
  /** Compressors can only estimate their error; this is the margin that users are promised. */
  private static final double SLACK = 3;

  private static final double[] TOLERANCES = {1e-3, 1e-5};
  private static final int ROWS = 170;
  private static final int COLUMNS = 140;

  /** A block, and a rank that is more than enough for it. */
  private record Trial(String name, MatrixBlock block, int mostRank) {}

  private CompressorConformance() {}

  /**
   * Fails unless the compressor meets three times its tolerance, at a modest rank, on blocks of the
   * Helmholtz kernel and on the blocks that defeat naive pivoting.
   */
  public static void check(Compressor compressor) {
    Expect.name(compressor);
    List<Runnable> checks = new ArrayList<>();
    for (Trial trial : trials()) {
      for (double tolerance : TOLERANCES) {
        checks.add(() -> checkBlock(compressor, trial, tolerance));
      }
    }
    Expect.aloneThenTogether(checks);
  }

  /**
   * Fails unless a backend that uses the compressor gives products with V, K, T and D, on a sphere
   * and a flattened one, that are within three times the tolerance of exact ones.
   */
  public static void checkProducts(
      Compressor compressor, Backend backend, Assembler assembler, GreensKernel kernel) {
    double[] flattened = Spheres.mesh(1, 4).coordinates();
    for (int i = 0; i < flattened.length; i += 3) {
      flattened[i] += 2.5;
      flattened[i + 2] *= 0.2;
    }
    List<Mesh> meshes =
        List.of(Spheres.mesh(1, 6), new Mesh(flattened, Spheres.mesh(1, 4).corners()));
    Mesh whole = Mesh.join(meshes);
    Complex k = Complex.ofCartesian(3, 0.1);
    int[] all = IntStream.range(0, whole.vertexCount()).toArray();
    int[] rows = Arrays.stream(all).filter(row -> row % 9 == 0).toArray();
    Map<BoundaryOperator, ComplexVector> exact =
        assembler
            .entries(whole, kernel, k, Quadrature.FINE)
            .block(rows, all, EnumSet.allOf(BoundaryOperator.class));
    ComplexVector vector = Expect.random(all.length, new Random(3));
    for (double tolerance : TOLERANCES) {
      AtomicBoolean used = new AtomicBoolean();
      OperatorRequest request =
          OperatorRequest.builder(meshes, k, kernel, assembler)
              .quadrature(Quadrature.FINE)
              .tolerance(tolerance)
              .compressor(new Watched(compressor, used))
              .build();
      try (CalderonOperator operator = backend.assemble(request, Job.serial())) {
        Expect.that(used.get(), "the backend '" + backend.name() + "' compresses nothing");
        exact.forEach(
            (which, entries) -> {
              ComplexVector expected = new Matrix(rows.length, all.length, entries).times(vector);
              Matrix product = new Matrix(all.length, 1, product(operator, which, vector));
              Expect.atMost(
                  product.part(rows, new int[] {0}).distanceTo(expected) / expected.norm(),
                  SLACK * tolerance,
                  "the error of a product with " + which);
            });
      }
    }
  }

  private record Watched(Compressor compressor, AtomicBoolean used) implements Compressor {
    @Override
    public String name() {
      return compressor.name();
    }

    @Override
    public LowRank compress(FarBlock block, double tolerance) {
      used.set(true);
      return compressor.compress(block, tolerance);
    }
  }

  private static ComplexVector product(
      CalderonOperator operator, BoundaryOperator which, ComplexVector vector) {
    ComplexVector out = new ComplexVector(vector.size());
    operator.apply(List.of(CalderonProduct.of(which, vector, out)), Job.serial());
    if (which == BoundaryOperator.K) {
      IntStream.range(0, out.size()).forEach(i -> out.set(i, out.get(i).negate()));
    }
    return out;
  }

  private static void checkBlock(Compressor compressor, Trial trial, double tolerance) {
    Matrix exact = trial.block().matrix();
    LowRank factors = compressor.compress(trial.block(), tolerance);
    String where = " on " + trial.name() + " at the tolerance " + tolerance;
    Expect.that(
        factors.left().stream().allMatch(factor -> factor.size() == exact.rows())
            && factors.right().stream().allMatch(factor -> factor.size() == exact.columns()),
        "the factors do not have the sizes of the block" + where);
    Matrix left = Matrix.of(exact.rows(), factors.rank(), (i, l) -> factors.left().get(l).get(i));
    int[] rows = IntStream.range(0, exact.rows()).toArray();
    ComplexVector weights = new ComplexVector(factors.rank());
    double squares = 0;
    for (int column = 0; column < exact.columns(); column++) {
      for (int l = 0; l < factors.rank(); l++) {
        weights.set(l, factors.right().get(l).get(column));
      }
      squares += Math.pow(left.times(weights).distanceTo(exact.part(rows, new int[] {column})), 2);
    }
    Expect.atMost(
        Math.sqrt(squares) / Math.max(exact.entries().norm(), Double.MIN_NORMAL),
        SLACK * tolerance,
        "the error" + where);
    Expect.atMost(factors.rank(), trial.mostRank(), "the rank" + where);
  }

  private static List<Trial> trials() {
    Matrix smooth = kernelBlock(Complex.ofCartesian(5, 0), 1);
    Map<String, Matrix> kernels = new LinkedHashMap<>();
    kernels.put("an oscillating kernel", smooth);
    kernels.put("a static kernel", kernelBlock(Complex.ZERO, 1));
    kernels.put("a lossy kernel with tiny entries", kernelBlock(Complex.ofCartesian(4, 3), 1e-20));
    // As between coplanar faces, where monopoles and dipoles do not see each other.
    kernels.put(
        "two interleaved parts that share no row or column",
        masked(smooth, (i, j) -> (i + j) % 2 == 0));
    kernels.put(
        "a block whose leading rows and columns are zero",
        masked(smooth, (i, j) -> i > ROWS / 2 && j > COLUMNS / 2));
    kernels.put("a zero block", masked(smooth, (i, j) -> false));
    List<Trial> trials = new ArrayList<>();
    kernels.forEach(
        (name, matrix) -> {
          trials.add(new Trial(name, new MatrixBlock(matrix, false), 2 * COLUMNS / 3));
          trials.add(
              new Trial(name + ", with samples,", new MatrixBlock(matrix, true), 2 * COLUMNS / 3));
        });
    for (int[] shape : new int[][] {{1, 30}, {30, 1}, {13, 11}}) {
      Matrix noise =
          new Matrix(shape[0], shape[1], Expect.random(shape[0] * shape[1], new Random(2)));
      String name = "a block of full rank, " + shape[0] + " by " + shape[1] + ",";
      trials.add(new Trial(name, new MatrixBlock(noise, false), Math.max(shape[0], shape[1])));
    }
    return trials;
  }

  private static Matrix masked(Matrix whole, BiPredicate<Integer, Integer> kept) {
    return Matrix.of(
        ROWS,
        COLUMNS,
        (i, j) -> kept.test(i, j) ? whole.entries().get(i * COLUMNS + j) : Complex.ZERO);
  }

  /** Between points on two spheres of diameter one, with a gap of one and a half. */
  private static Matrix kernelBlock(Complex k, double scale) {

    return Matrix.of(
        ROWS,
        COLUMNS,
        (i, j) -> {
          Vec3 row = Vec3.onSphere(i, ROWS).times(0.5).plus(new Vec3(2.5, 0, 0));
          double r = row.distanceTo(Vec3.onSphere(j, COLUMNS).times(0.5));
          return k.multiplyImaginary(r).exp().multiply(scale / r);
        });
  }
}
