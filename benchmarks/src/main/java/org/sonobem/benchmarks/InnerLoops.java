package org.sonobem.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.PointFields;
import org.sonobem.api.operator.PointSource;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.kernel.ScalarKernel;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.linalg.Bisection;

/** The inner loops on one core, in nanoseconds for each kernel value or matrix entry. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class InnerLoops {
  private static final int BATCH = 576;
  private static final int HATS = 128;
  private static final int SOURCES = 32;
  private static final Complex WAVENUMBER = Complex.ofCartesian(Bench.SMALL_WAVENUMBER, 0);
  private static final Complex ATTENUATING = Complex.ofCartesian(Bench.SMALL_WAVENUMBER, 1);
  private static final Set<BoundaryOperator> ALL = Set.of(BoundaryOperator.values());

  private final GreensKernel vector = new VectorKernel();
  private final GreensKernel scalar = new ScalarKernel();
  private final double[] squared = new Random(1).doubles(BATCH, 0.01, 4).toArray();
  private final ComplexVector value = new ComplexVector(BATCH);
  private final ComplexVector slope = new ComplexVector(BATCH);
  private final GalerkinEntries entries;
  private final GalerkinEntries sixPoints;
  private final GalerkinEntries threePoints;
  private final FloatKernel floats = vector.inFloats(WAVENUMBER).orElseThrow();
  private final float[] floatSquares = new float[BATCH];
  private final float[] floatValues = new float[4 * BATCH];
  private final int[] patch;
  private final int[] farPatch;
  private final PointFields.Hats hats;
  private final List<PointSource> sources;

  public InnerLoops() {
    Mesh mesh = new Bench(Job.serial()).statue("small");
    int[] order = IntStream.range(0, mesh.vertexCount()).toArray();
    Bisection.sortIntoGroups(mesh.coordinates(), order, 0, order.length, 8);
    entries = Bench.ASSEMBLER.entries(mesh, vector, WAVENUMBER, Quadrature.STANDARD);
    sixPoints = entries.toTolerance(1e-4);
    threePoints =
        Bench.ASSEMBLER.entries(mesh, vector, WAVENUMBER, Quadrature.COARSE).toTolerance(1e-3);
    IntStream.range(0, BATCH).forEach(i -> floatSquares[i] = (float) (100 * squared[i]));
    patch = Arrays.copyOf(order, HATS);
    farPatch = Arrays.copyOfRange(order, order.length - HATS, order.length);
    hats = entries.pointFields().orElseThrow().hats(patch);
    sources =
        Arrays.stream(farPatch, 0, SOURCES)
            .mapToObj(vertex -> new PointSource(mesh.vertex(vertex), 1, Vec3.ZERO))
            .toList();
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void vectorKernel() {
    vector.evaluate(WAVENUMBER, squared, BATCH, value, slope);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void vectorKernelWithAttenuation() {
    vector.evaluate(ATTENUATING, squared, BATCH, value, slope);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void scalarKernel() {
    scalar.evaluate(WAVENUMBER, squared, BATCH, value, slope);
  }

  @Benchmark
  @OperationsPerInvocation(HATS * HATS)
  public Map<BoundaryOperator, ComplexVector> distantBlock() {
    return entries.block(patch, farPatch, ALL);
  }

  @Benchmark
  @OperationsPerInvocation(HATS * HATS)
  public Map<BoundaryOperator, ComplexVector> diagonalBlock() {
    return entries.block(patch, patch, ALL);
  }

  @Benchmark
  @OperationsPerInvocation(HATS * SOURCES)
  public List<ComplexVector> testedPointSources() {
    return hats.test(sources, 1);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void floatKernel() {
    floats.evaluate(floatSquares, BATCH, floatValues);
  }

  @Benchmark
  @OperationsPerInvocation(HATS * HATS)
  public Map<BoundaryOperator, ComplexVector> distantBlockInFloats() {
    return sixPoints.block(patch, farPatch, ALL);
  }

  @Benchmark
  @OperationsPerInvocation(HATS * HATS)
  public Map<BoundaryOperator, ComplexVector> distantBlockWithThreePoints() {
    return threePoints.block(patch, farPatch, ALL);
  }
}
