package org.sonobem.engine.algebra;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sonobem.api.Job;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Region;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.formulation.Surface;
import org.sonobem.api.operator.Assembler;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.linalg.SparsePencil;

/** An equation, compiled: what it needs is known before anything is assembled. Immutable. */
public final class SystemPlan {
  final Problem problem;
  final Program matrix;
  final Program rightHandSide;
  final Program traces;
  private final List<Surface> originals;
  private final Space unknownSpace;

  private SystemPlan(Problem problem, Equation equation) {
    this.problem = problem;
    unknownSpace = equation.matrix().domain();
    int unknownFunctions = unknownSpace.surfaces().size();
    matrix = ProgramBuilder.compile(equation.matrix(), unknownFunctions);
    Driven driven = Driven.of(problem, equation);
    rightHandSide = ProgramBuilder.compile(driven.rightHandSide(), 0);
    traces = ProgramBuilder.compile(driven.traces(), unknownFunctions);
    originals = SurfaceFactors.originals(problem);
  }

  /**
   * Compiles the equation.
   *
   * @throws IllegalArgumentException if it is not one for this problem
   */
  public static SystemPlan of(Problem problem, Equation equation) {
    if (!equation.rightHandSide().domain().equals(problem.incidentSpace())) {
      throw new IllegalArgumentException(
          "the right-hand side must start from the problem's incident space");
    }
    if (!equation.traces().range().equals(problem.traceSpace())) {
      throw new IllegalArgumentException(
          "the equation must give both traces on every surface, not " + equation.traces().range());
    }
    return new SystemPlan(problem, equation);
  }

  public Space unknownSpace() {
    return unknownSpace;
  }

  public int unknowns() {
    return matrix.range().size();
  }

  /** The operators that each region must have, in the regions' order. Others need none. */
  public Map<Region, Set<BoundaryOperator>> operators() {
    Map<Region, Set<BoundaryOperator>> needed = new LinkedHashMap<>();
    steps(Step.Product.class)
        .sorted(Comparator.comparingInt(product -> product.region().index()))
        .forEach(
            product ->
                needed
                    .computeIfAbsent(product.region(), r -> EnumSet.noneOf(BoundaryOperator.class))
                    .addAll(product.operators()));
    return needed;
  }

  /** The products that one iteration really does, with each operator and pair of surfaces apart. */
  public long productsPerIteration() {
    return matrix
        .steps(Step.Product.class)
        .mapToLong(
            product -> {
              long surfaces = product.region().surfaces().size();
              return product.operators().size() * surfaces * surfaces;
            })
        .sum();
  }

  /** About the memory of the sparse factors. */
  public long estimateBytes() {
    return factorKeys().stream()
        .mapToLong(key -> SparsePencil.estimateBytes(key.original().basis().size()))
        .sum();
  }

  /** The working memory that each vector of a product takes while the product runs. */
  public long bytesPerVector() {
    // The gathered inputs of the steps take about as much as their outputs.
    return 2 * 16 * matrix.registerSizes().stream().mapToLong(size -> size).sum();
  }

  /**
   * Factorises the sparse matrices, and binds the plan to assembled operators.
   *
   * @param operators asked once for each region of {@link #operators()}; regions that get the same
   *     instance share its passes. The caller closes them.
   */
  public DiscreteSystem discretise(
      Function<Region, CalderonOperator> operators, Assembler assembler, Job job) {
    Map<Region, CalderonOperator> assembled = new HashMap<>();
    for (Region region : operators().keySet()) {
      CalderonOperator operator = operators.apply(region);
      if (operator.size() != Unknowns.vertexCount(region.space())) {
        throw new IllegalArgumentException(
            "the operator of "
                + region
                + " has size "
                + operator.size()
                + ", not "
                + Unknowns.vertexCount(region.space()));
      }
      assembled.put(region, Unknowns.restricted(region.space(), operator));
    }
    return new DiscreteSystem(
        this, assembled, new SurfaceFactors(originals, factorKeys(), assembler, job));
  }

  private List<SurfaceFactors.Key> factorKeys() {
    return steps(Step.Solve.class)
        .map(solve -> SurfaceFactors.key(originals, solve))
        .distinct()
        .toList();
  }

  private <S extends Step> Stream<S> steps(Class<S> kind) {
    return Stream.of(matrix, rightHandSide, traces).flatMap(program -> program.steps(kind));
  }
}
