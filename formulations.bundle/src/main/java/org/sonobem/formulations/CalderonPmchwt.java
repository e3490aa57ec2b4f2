package org.sonobem.formulations;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.Feature;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Suitability;
import org.sonobem.api.formulation.Surface;

/** (A⁺ + A⁻)² u = (A⁺ + A⁻)(f⁺ − f⁻). See doi:10.1016/j.camwa.2021.11.021. */
@Component
public final class CalderonPmchwt implements Formulation {
  @Override
  public String name() {
    return "calderon-pmchwt";
  }

  @Override
  public String description() {
    return "PMCHWT preconditioned with itself; few iterations on small bodies";
  }

  @Override
  public Equation equation(Problem problem) {
    Equation pmchwt = new Pmchwt().equation(problem);
    return pmchwt.preconditioned(pmchwt.matrix());
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.MIRRORS, Feature.TOUCHING);
  }

  @Override
  public Suitability suitability(Problem problem) {
    return Ranking.of(problem).calderonPmchwt();
  }

  @Override
  public List<Complex> accumulationPoints(Problem problem) {
    return problem.surfaces().stream()
        .map(Surface::densityRatio)
        .distinct()
        .map(r -> Complex.ofCartesian(0.5 + r / 4 + 1 / (4 * r), 0))
        .toList();
  }

  @Override
  public Optional<Counts> counts(Problem problem) {
    return Optional.of(PaperCounts.allOperators(problem, 2));
  }
}
