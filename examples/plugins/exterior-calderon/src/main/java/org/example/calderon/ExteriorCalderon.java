package org.example.calderon;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Side;
import org.sonobem.api.formulation.Surface;

/** A⁺(A⁺ + A⁻) u = A⁺(f⁺ − f⁻): PMCHWT, preconditioned with the exterior Calderón operator. */
@Component
public final class ExteriorCalderon implements Formulation {
  @Override
  public String name() {
    return "exterior-calderon";
  }

  @Override
  public String description() {
    return "PMCHWT preconditioned with the exterior Calderón operator";
  }

  @Override
  public Equation equation(Problem problem) {
    Side outside = problem.outside();
    Side inside = problem.inside();
    Operator matrix = outside.calderon().plus(inside.calderon());
    Operator incident = outside.incident().minus(inside.incident());
    return Equation.of(matrix, incident).preconditioned(outside.calderon());
  }

  /** A⁺A⁺ is ¼, and A⁺A⁻ is diag(1/r, r)/4 but for a compact part, where r is the density ratio. */
  @Override
  public List<Complex> accumulationPoints(Problem problem) {
    return problem.surfaces().stream()
        .map(Surface::densityRatio)
        .flatMap(r -> Stream.of((1 + 1 / r) / 4, (1 + r) / 4))
        .distinct()
        .map(point -> Complex.ofCartesian(point, 0))
        .toList();
  }
}
