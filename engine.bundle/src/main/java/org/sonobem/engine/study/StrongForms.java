package org.sonobem.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.formulation.BoundaryCondition;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.simulation.Workbench;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.engine.operators.Need;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.operators.Selection;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.system.Formulated;
import org.sonobem.linalg.DenseMatrix;

/** Forms the matrices of strong forms, for a caller that holds so many bytes meanwhile. */
record StrongForms(Session session, OperatorCache cache, long heldBytes) {
  /** The work grows with the cube of the size: this many unknowns take minutes. */
  static final int MOST_EIGENVALUES = 4000;

  DenseMatrix matrix(Formulated formulated, Toolkit tools) {
    List<CalderonOperator> operators =
        assemble(formulated.needs(), tools, formulated.plan().unknowns());
    return DenseMatrix.of(
        formulated.matrix(formulated.discretise(operators, tools, session.job())), session.job());
  }

  /** The matrix of a product. Each factor is the matrix of an equation on the one surface. */
  DenseMatrix matrix(Mesh mesh, List<Workbench.Factor> product, Toolkit tools) {
    if (product.isEmpty()) {
      throw new IllegalArgumentException("a product needs a factor");
    }
    List<Need> needs =
        product.stream()
            .map(factor -> new Need(List.of(mesh), factor.wavenumber(), Set.of(factor.operator())))
            .toList();
    List<CalderonOperator> operators = assemble(needs, tools, mesh.vertexCount());
    List<LinearMap> factors = new ArrayList<>();
    for (int i = 0; i < product.size(); i++) {
      factors.add(0, strongForm(mesh, product.get(i), operators.get(i), tools));
    }
    return DenseMatrix.of(new Chain(factors), session.job());
  }

  /** Refuses a matrix that cannot be held twice beside its operators. */
  Selection select(List<Need> needs, Toolkit tools, int unknowns) {
    long matrices = heldBytes + 2 * DenseMatrix.bytes(unknowns);
    Selection selection = cache.select(needs, tools, session.memoryLimit() - matrices);
    if (selection.bytes() + matrices > session.memoryLimit()) {
      throw new LimitException(
          "the spectrum of %s unknowns needs about %s of memory, and %s is available. Use a coarser mesh or a lower frequency"
              .formatted(
                  Text.count(unknowns),
                  Text.bytes(selection.bytes() + matrices),
                  Text.bytes(session.memoryLimit())));
    }
    return selection;
  }

  private List<CalderonOperator> assemble(List<Need> needs, Toolkit tools, int unknowns) {
    return cache
        .assemble(select(needs, tools, unknowns), heldBytes + 2 * DenseMatrix.bytes(unknowns))
        .operators();
  }

  private LinearMap strongForm(
      Mesh mesh, Workbench.Factor factor, CalderonOperator assembled, Toolkit tools) {
    Problem problem =
        Problem.builder()
            .region(1, factor.wavenumber(), true)
            .impenetrable(mesh, 0, BoundaryCondition.RIGID)
            .build();
    Equation equation =
        Equation.of(
            problem.regions().get(0).operator(factor.operator()),
            Operator.zero(problem.incidentSpace(), problem.space()),
            Operator.zero(problem.space(), problem.traceSpace()));
    return tools
        .discretiser()
        .plan(problem, equation)
        .discretise(region -> assembled, tools.assembler().service(), session.job());
  }

  /** Maps of one size, applied in the order given. */
  private record Chain(List<LinearMap> maps) implements LinearMap {
    @Override
    public int size() {
      return maps.get(0).size();
    }

    @Override
    public void apply(List<ComplexVector> vectors, List<ComplexVector> products, Job job) {
      maps.get(0).apply(vectors, products, job);
      for (LinearMap map : maps.subList(1, maps.size())) {
        map.apply(products.stream().map(ComplexVector::copy).toList(), products, job);
      }
    }
  }
}
