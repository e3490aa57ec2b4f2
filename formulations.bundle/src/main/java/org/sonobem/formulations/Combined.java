package org.sonobem.formulations;

import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.formulation.BoundaryCondition;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.formulation.Suitability;
import org.sonobem.api.formulation.Surface;

/**
 * A combined-field equation on each side of every surface. With a = (½ + A⁺)u − f⁺ and b = (½ −
 * A⁻)u − f⁻, they are e₁ = a₁ + N a₂ and e₂ = b₁ − rN b₂. A penetrable surface has the rows (r e₁ +
 * e₂)/(1 + r) and e₁ − e₂, and the unknowns φ and χ, with ψ = Lχ/(1 + r). Any other has the row e₁
 * and one unknown.
 */
@Component
public final class Combined implements Formulation {
  @Override
  public String name() {
    return "combined";
  }

  @Override
  public String description() {
    return "free of spurious resonances, with few iterations at any contrast; takes every scene";
  }

  @Override
  public Equation equation(Problem problem) {
    Space all = problem.space();
    Osrc osrc = new Osrc(all);
    Operator identity = Operator.identity(all);
    Operator n = osrc.neumannToDirichlet();
    Operator outer = Operator.row(identity, n);
    Operator inner = Operator.row(identity, n.scaled(s -> -s.densityRatio()));

    Operator penetrable = Operator.transfer(all, problem.penetrable());
    Operator fromOuter =
        Operator.column(identity.scaled(s -> s.isPenetrable() ? 1 - share(s) : 1), penetrable)
            .times(outer);
    Operator fromInner =
        Operator.column(identity.scaled(s -> s.isPenetrable() ? share(s) : 0), penetrable.negated())
            .times(inner);

    Operator traces = traces(problem, osrc.dirichletToNeumann());
    Operator a = problem.outside().calderon().plus(0.5);
    Operator b = problem.inside().calderon().negated().plus(0.5);
    return Equation.of(
        fromOuter.times(a).plus(fromInner.times(b)).times(traces),
        fromOuter
            .times(problem.outside().incident())
            .plus(fromInner.times(problem.inside().incident())),
        traces);
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    return Optional.empty();
  }

  @Override
  public Suitability suitability(Problem problem) {
    return Evidence.of(problem).combined();
  }

  /** From the unknowns, one on every surface and then χ, to (φ, ψ). */
  private static Operator traces(Problem problem, Operator l) {
    Space all = problem.space();
    Operator chi = Operator.transfer(problem.penetrable(), all).scaled(Combined::share);
    Operator soft = Operator.diagonal(all, s -> isSoft(s) ? 1 : 0);
    return Operator.blocks(
        Operator.complexDiagonal(
            all, s -> s.condition().map(c -> wall(s, c.neumann())).orElse(Complex.ONE)),
        chi.times(0),
        Operator.complexDiagonal(
                all,
                s ->
                    s.condition()
                        .filter(c -> !isSoft(s))
                        .map(c -> wall(s, c.dirichlet().negate()))
                        .orElse(Complex.ZERO))
            .plus(l.times(soft)),
        l.times(chi));
  }

  private static Complex wall(Surface surface, Complex weight) {
    BoundaryCondition c = surface.condition().orElseThrow();
    return weight.divide(c.neumann().abs() + c.dirichlet().abs() / Osrc.wavenumber(surface));
  }

  private static boolean isSoft(Surface surface) {
    return surface.condition().filter(c -> c.neumann().abs() == 0).isPresent();
  }

  private static double share(Surface surface) {
    return 1 / (1 + surface.densityRatio());
  }
}
