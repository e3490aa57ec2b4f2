package org.sonobem.operators.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.sonobem.operators.algebra.Bench.real;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.core.DiscreteSystem;
import org.sonobem.api.core.SystemPlan;
import org.sonobem.api.formulation.BoundaryCondition;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Interpreter;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Region;
import org.sonobem.api.formulation.Side;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.formulation.Surface;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.conformance.Spheres;
import org.sonobem.formulations.Combined;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.SparsePencil;
import org.sonobem.linalg.Vectors;

class CompilationTest {
  private static final Mesh BALL = Spheres.mesh(1, 1);

  private final Job job = Job.serial();
  private final Random random = new Random(4);
  private final Problem threeBodies = inARow(3);

  @ParameterizedTest
  @CsvSource({
    "pmchwt, 1, 48, VKTD, VKTD",
    "muller, 1, 48, VKTD, VKTD",
    "osrc-pmchwt, 1, 48, VKTD, VKTD",
    "combined, 1, 48, VKTD, VKTD",
    "calderon-pmchwt, 2, 96, VKTD, VKTD",
    "hc-neumann, 1, 24, VT, TD",
    "hc-dirichlet, 1, 24, KD, VK"
  })
  void eachFormulationTakesTheFewestPassesAndOperators(
      String name, int passes, long products, String outer, String inner) {
    Formulation formulation =
        FormulationsTest.ALL.stream().filter(f -> f.name().equals(name)).findFirst().orElseThrow();
    SystemPlan plan = new EquationCompiler().plan(threeBodies, formulation.equation(threeBodies));
    assertEquals(products, plan.productsPerIteration());
    assertEquals(products / passes, formulation.counts(threeBodies).orElseThrow().operators());
    plan.operators()
        .forEach(
            (region, needed) -> assertEquals(region.index() == 0 ? outer : inner, letters(needed)));

    Counting exterior = new Counting(36, new ArrayList<>());
    Counting interior = new Counting(12, new ArrayList<>());
    DiscreteSystem system =
        plan.discretise(r -> r.index() == 0 ? exterior : interior, Bench.ASSEMBLER, job);
    system.apply(vectors(72, 5), vectors(72, 5), job);
    assertEquals(Collections.nCopies(passes, 5), exterior.calls);
    assertEquals(Collections.nCopies(passes, 15), interior.calls);
  }

  @Test
  void aWallNeedsHalfTheOperators() {
    Map.of(BoundaryCondition.RIGID, "KD", BoundaryCondition.SOFT, "VT")
        .forEach(
            (condition, expected) -> {
              Problem wall =
                  Problem.builder()
                      .region(1, real(1), true)
                      .impenetrable(BALL, 0, condition)
                      .build();
              SystemPlan plan = new EquationCompiler().plan(wall, new Combined().equation(wall));
              assertEquals(expected, letters(plan.operators().get(wall.regions().get(0))));
              assertEquals(12, plan.unknowns());
            });
  }

  @Test
  void translatedBodiesShareTheirSparseFactors() {
    long[] bytes =
        Stream.of(inARow(1), threeBodies)
            .map(p -> (AssembledEquation) new Bench(p, job).system(new Combined().equation(p)))
            .mapToLong(AssembledEquation::bytes)
            .toArray();
    assertEquals(bytes[0], bytes[1]);
  }

  @Test
  void anEquationForAnotherProblemIsRefused() {
    Equation foreign = new Combined().equation(inARow(3));
    assertThrows(
        IllegalArgumentException.class, () -> new EquationCompiler().plan(threeBodies, foreign));
  }

  @Test
  void randomExpressionsGiveWhatTheirLeavesGiveOneByOne() {
    Problem problem =
        Problem.builder()
            .region(1, real(1), true)
            .region(3, real(2), false)
            .penetrable(BALL, 0, 1)
            .impenetrable(Spheres.mesh(0.3, 1), 1, BoundaryCondition.RIGID)
            .impenetrable(BALL.transformed(1, new Vec3(4, 0, 0)), 0, BoundaryCondition.SOFT)
            .build();
    Bench bench = new Bench(problem, job);
    for (int trial = 0; trial < 40; trial++) {
      Operator shared = expression(problem, 2);
      Operator matrix =
          Operator.blocks(
              expression(problem, 3),
              shared,
              shared.times(-2),
              expression(problem, 2).times(shared));
      ComplexVector x = Vectors.random(72, random);
      ComplexVector compiled = new ComplexVector(72);
      bench
          .system(Equation.of(matrix, problem.outside().incident()))
          .apply(List.of(x), List.of(compiled), job);
      ComplexVector plain =
          Eager.join(matrix.interpret(Eager.split(matrix.domain(), x), new Eager(bench, job)));
      assertEquals(0, compiled.distanceTo(plain), 1e-6 * plain.norm());
    }
  }

  private Operator expression(Problem problem, int depth) {
    Side side = random.nextBoolean() ? problem.outside() : problem.inside();
    return switch (depth == 0 ? random.nextInt(6) : 6 + random.nextInt(4)) {
      case 0 -> side.v();
      case 1 -> side.k();
      case 2 -> side.t();
      case 3 -> side.d();
      case 4 -> Operator.resolvent(problem.space(), s -> real(0.5 * s.index()));
      case 5 -> {
        DenseMatrix own = new DenseMatrix(36);
        IntStream.range(0, 36).forEach(i -> own.column(i).set((5 * i + 1) % 36, Complex.ofCis(i)));
        yield Operator.of(problem.space(), own);
      }
      case 6 -> expression(problem, depth - 1).times(expression(problem, depth - 1));
      case 7 -> expression(problem, depth - 1).scaled(s -> random.nextInt(3)).plus(0.5);
      default ->
          expression(problem, depth - 1).minus(expression(problem, depth - 1).times(Complex.I));
    };
  }

  private static String letters(Set<BoundaryOperator> operators) {
    return operators.stream().map(BoundaryOperator::name).collect(Collectors.joining());
  }

  private List<ComplexVector> vectors(int size, int count) {
    return Stream.generate(() -> Vectors.random(size, random)).limit(count).toList();
  }

  private static Problem inARow(int bodies) {
    Problem.Builder builder = Problem.builder().region(1, real(1), true);
    for (int i = 0; i < bodies; i++) {
      builder
          .region(7.3, real(0.4), false)
          .penetrable(BALL.transformed(1, new Vec3(3.1 * i, 0, 0)), 0, i + 1);
    }
    return builder.build();
  }

  private record Counting(int size, List<Integer> calls) implements CalderonOperator {
    @Override
    public long bytes() {
      return 0;
    }

    @Override
    public void apply(List<CalderonProduct> products, Job job) {
      calls.add(products.size());
    }
  }

  /** Applies each leaf at once, on surfaces of twelve vertices, and merges nothing. */
  private record Eager(Bench bench, Job job) implements Interpreter<Eager.Part> {
    record Part(Mesh mesh, ComplexVector values) {}

    static List<Part> split(Space space, ComplexVector whole) {
      return IntStream.range(0, space.surfaces().size())
          .mapToObj(i -> new Part(space.surfaces().get(i).mesh(), whole.slice(12 * i, 12 * i + 12)))
          .toList();
    }

    static ComplexVector join(List<Part> parts) {
      ComplexVector whole = new ComplexVector(12 * parts.size());
      IntStream.range(0, parts.size()).forEach(i -> whole.put(12 * i, parts.get(i).values));
      return whole;
    }

    @Override
    public Part zero(Surface surface) {
      return new Part(surface.mesh(), new ComplexVector(12));
    }

    @Override
    public Part sum(Part first, Part second) {
      ComplexVector sum = first.values.copy();
      Vectors.addScaled(sum, Complex.ONE, second.values);
      return new Part(first.mesh, sum);
    }

    @Override
    public Part scaled(Complex factor, Part part) {
      ComplexVector scaled = new ComplexVector(12);
      Vectors.addScaled(scaled, factor, part.values);
      return new Part(part.mesh, scaled);
    }

    @Override
    public List<Part> boundary(Region region, BoundaryOperator operator, List<Part> parts) {
      ComplexVector in = join(parts);
      ComplexVector out = new ComplexVector(in.size());
      CalderonProduct product =
          switch (operator) {
            case V -> new CalderonProduct(null, in, out, null);
            case K -> new CalderonProduct(in, null, out, null);
            case T -> new CalderonProduct(null, in, null, out);
            case D -> new CalderonProduct(in, null, null, out);
          };
      bench.operator(region).apply(List.of(product), job);
      Vectors.scale(out, operator == BoundaryOperator.K ? -1 : 1);
      return IntStream.range(0, parts.size())
          .mapToObj(i -> solve(parts.get(i).mesh, Complex.ZERO, out.slice(12 * i, 12 * i + 12)))
          .toList();
    }

    @Override
    public Part resolvent(Complex shift, Part part) {
      ComplexVector loads = new ComplexVector(12);
      Bench.ASSEMBLER.mass(part.mesh).multiply(part.values.re(), loads.re());
      Bench.ASSEMBLER.mass(part.mesh).multiply(part.values.im(), loads.im());
      return solve(part.mesh, shift, loads);
    }

    @Override
    public List<Part> projected(LinearMap map, List<Part> functions) {
      throw new UnsupportedOperationException(
          "no expression here has a Galerkin matrix of its own");
    }

    @Override
    public List<Part> mapped(LinearMap map, List<Part> parts) {
      ComplexVector out = new ComplexVector(map.size());
      map.apply(List.of(join(parts)), List.of(out), job);
      return IntStream.range(0, parts.size())
          .mapToObj(i -> new Part(parts.get(i).mesh, out.slice(12 * i, 12 * i + 12)))
          .toList();
    }

    private Part solve(Mesh mesh, Complex shift, ComplexVector loads) {
      new SparsePencil(Bench.ASSEMBLER.mass(mesh), Bench.ASSEMBLER.stiffness(mesh))
          .factorise(shift, job)
          .solve(List.of(loads));
      return new Part(mesh, loads);
    }
  }
}
