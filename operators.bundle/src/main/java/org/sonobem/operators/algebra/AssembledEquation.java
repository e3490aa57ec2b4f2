package org.sonobem.operators.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.core.DiscreteSystem;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.formulation.Region;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.formulation.Surface;
import org.sonobem.api.mesh.Basis;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.Traces;

/** Runs the programs of an equation on assembled operators. */
final class AssembledEquation implements DiscreteSystem {

  /** More vectors in a pass gain nothing, and each takes working memory. */
  private static final int MAX_VECTORS_PER_PASS = 64;

  private final CompiledEquation plan;
  private final Map<Region, CalderonOperator> operators;
  private final SurfaceFactors factors;

  AssembledEquation(
      CompiledEquation plan, Map<Region, CalderonOperator> operators, SurfaceFactors factors) {
    this.plan = plan;
    this.operators = operators;
    this.factors = factors;
  }

  @Override
  public int size() {
    return plan.unknowns();
  }

  /** The memory of the sparse factors. */
  long bytes() {
    return factors.bytes();
  }

  @Override
  public void apply(List<ComplexVector> vectors, List<ComplexVector> products, Job job) {
    run(plan.matrix, vectors, products, job);
  }

  @Override
  public List<ComplexVector> rightHandSides(List<Loads> loads, Job job) {
    ComplexVector noUnknowns = new ComplexVector(0);
    return run(plan.rightHandSide, loads.stream().map(one -> join(noUnknowns, one)).toList(), job);
  }

  @Override
  public List<State> states(List<ComplexVector> solutions, List<Loads> loads, Job job) {
    if (solutions.size() != loads.size()) {
      throw new IllegalArgumentException(
          solutions.size() + " solutions do not match " + loads.size() + " incident fields");
    }
    List<ComplexVector> inputs =
        IntStream.range(0, loads.size())
            .mapToObj(i -> join(solutions.get(i), loads.get(i)))
            .toList();
    return run(plan.traces, inputs, job).stream()
        .map(all -> new State(split(all), deformations(all)))
        .toList();
  }

  private List<ComplexVector> run(Program program, List<ComplexVector> inputs, Job job) {
    List<ComplexVector> results =
        inputs.stream().map(input -> new ComplexVector(program.range().size())).toList();
    run(program, inputs, results, job);
    return results;
  }

  private void run(
      Program program, List<ComplexVector> inputs, List<ComplexVector> results, Job job) {
    if (inputs.size() != results.size()) {
      throw new IllegalArgumentException(
          inputs.size() + " vectors do not match " + results.size() + " products");
    }
    Function<Region, CalderonOperator> lookup =
        region -> Objects.requireNonNull(operators.get(region));
    for (int from = 0; from < inputs.size(); from += MAX_VECTORS_PER_PASS) {
      int to = Math.min(inputs.size(), from + MAX_VECTORS_PER_PASS);
      new Execution(program, lookup, factors, inputs.subList(from, to), job)
          .run(results.subList(from, to));
    }
  }

  private ComplexVector join(ComplexVector unknowns, Loads all) {
    Map<Region, Traces> loads = all.incident();
    Space moving = Driven.moving(plan.problem);
    List<Region> sounding = plan.problem.regions().stream().filter(Region::hasSources).toList();
    if (!sounding.containsAll(loads.keySet())) {
      throw new IllegalArgumentException(
          "sources were declared in " + sounding + ", but sound in " + loads.keySet());
    }
    ComplexVector joined =
        new ComplexVector(unknowns.size() + plan.problem.incidentSpace().size() + moving.size());
    joined.put(0, unknowns);
    int offset = unknowns.size();
    for (Region region : sounding) {
      Space space = region.space();
      int size = VertexUnknowns.vertexCount(space);
      Traces given = loads.get(region);
      if (given != null) {
        if (given.dirichlet().size() != size || given.neumann().size() != size) {
          throw new IllegalArgumentException("the loads of " + region + " must have size " + size);
        }
        joined.put(offset, VertexUnknowns.restricted(space, given.dirichlet()));
        joined.put(offset + space.size(), VertexUnknowns.restricted(space, given.neumann()));
      }
      offset += 2 * space.size();
    }
    for (Surface surface : moving.surfaces()) {
      ComplexVector given = all.vibrations().get(surface.index());
      if (given != null) {
        joined.put(offset, surface.basis().restricted(given));
      }
      offset += surface.basis().size();
    }
    return joined;
  }

  private List<Traces> split(ComplexVector both) {
    List<Traces> traces = new ArrayList<>();
    int half = plan.problem.space().size();
    int from = 0;
    for (Surface surface : plan.problem.surfaces()) {
      Basis basis = surface.basis();
      int to = from + basis.size();
      traces.add(
          new Traces(
              basis.extended(both.slice(from, to)),
              basis.extended(both.slice(half + from, half + to))));
      from = to;
    }
    return traces;
  }

  private List<Deformation> deformations(ComplexVector all) {
    Space space = plan.problem.solidSpace();
    int stride = space.size();
    List<Deformation> deformations = new ArrayList<>();
    int from = all.size() - 6 * stride;
    for (Surface surface : space.surfaces()) {
      int count = surface.basis().size();
      ComplexVector own = new ComplexVector(6 * count);
      for (int part = 0; part < 6; part++) {
        own.put(part * count, all.slice(from + part * stride, from + part * stride + count));
      }
      deformations.add(new Deformation(own.slice(0, 3 * count), own.slice(3 * count, 6 * count)));
      from += count;
    }
    return deformations;
  }
}
