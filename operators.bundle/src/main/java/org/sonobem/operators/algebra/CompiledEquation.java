package org.sonobem.operators.algebra;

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
import org.sonobem.api.core.SystemPlan;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Region;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.formulation.Surface;
import org.sonobem.api.operator.Assembler;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.linalg.SparsePencil;

/** An equation as three programs: its matrix, its right-hand side and its traces. */
final class CompiledEquation implements SystemPlan {
  final Problem problem;
  final Program matrix;
  final Program rightHandSide;
  final Program traces;
  private final List<Surface> originals;
  private final Space unknownSpace;
  private final SurfaceFactors.Kept kept;

  CompiledEquation(Problem problem, Equation equation, SurfaceFactors.Kept kept) {
    if (!equation.rightHandSide().domain().equals(problem.incidentSpace())) {
      throw new IllegalArgumentException(
          "the right-hand side must start from the problem's incident space");
    }
    if (!equation.traces().range().equals(problem.traceSpace())) {
      throw new IllegalArgumentException(
          "the equation must give both traces on every surface, not " + equation.traces().range());
    }

    this.problem = problem;
    this.kept = kept;
    unknownSpace = equation.matrix().domain();
    int unknownFunctions = unknownSpace.surfaces().size();
    matrix = ProgramBuilder.compile(equation.matrix(), unknownFunctions);
    Driven driven = Driven.of(problem, equation);
    rightHandSide = ProgramBuilder.compile(driven.rightHandSide(), 0);
    traces = ProgramBuilder.compile(driven.traces(), unknownFunctions);
    originals = SurfaceFactors.originals(problem);
  }

  @Override
  public Space unknownSpace() {
    return unknownSpace;
  }

  @Override
  public int unknowns() {
    return matrix.range().size();
  }

  @Override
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

  @Override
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

  @Override
  public long estimateBytes() {
    return factorKeys().stream()
        .mapToLong(key -> SparsePencil.estimateBytes(key.original().basis().size()))
        .sum();
  }

  @Override
  public long bytesPerVector() {
    // The gathered inputs of the steps take about as much as their outputs.
    return 2 * 16 * matrix.registerSizes().stream().mapToLong(size -> size).sum();
  }

  @Override
  public AssembledEquation discretise(
      Function<Region, CalderonOperator> operators, Assembler assembler, Job job) {
    Map<Region, CalderonOperator> assembled = new HashMap<>();
    for (Region region : operators().keySet()) {
      CalderonOperator operator = operators.apply(region);
      if (operator.size() != VertexUnknowns.vertexCount(region.space())) {
        throw new IllegalArgumentException(
            "the operator of "
                + region
                + " has size "
                + operator.size()
                + ", not "
                + VertexUnknowns.vertexCount(region.space()));
      }
      assembled.put(region, VertexUnknowns.restricted(region.space(), operator));
    }
    return new AssembledEquation(
        this, assembled, new SurfaceFactors(originals, factorKeys(), assembler, kept, job));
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
