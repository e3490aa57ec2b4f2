package org.sonobem.formulations;

import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.Feature;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Side;
import org.sonobem.api.formulation.Suitability;

/** (A⁺ + A⁻) u = f⁺ − f⁻. See doi:10.1016/j.camwa.2021.11.021. */
@Component
public final class Pmchwt implements Formulation {
  @Override
  public String name() {
    return "pmchwt";
  }

  @Override
  public String description() {
    return "the sum of the outer and the inner Calderón operator";
  }

  @Override
  public Equation equation(Problem problem) {
    Side outside = problem.outside();
    Side inside = problem.inside();
    return Equation.of(
        outside.calderon().plus(inside.calderon()), outside.incident().minus(inside.incident()));
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.MIRRORS, Feature.TOUCHING);
  }

  @Override
  public Suitability suitability(Problem problem) {
    return Ranking.of(problem).pmchwt();
  }

  @Override
  public Optional<Counts> counts(Problem problem) {
    return Optional.of(PaperCounts.allOperators(problem, 1));
  }
}
