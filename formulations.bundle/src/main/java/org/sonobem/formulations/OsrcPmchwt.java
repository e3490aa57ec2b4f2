package org.sonobem.formulations;

import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.Feature;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Suitability;

/** PMCHWT with the left preconditioner [0, N; L, 0]. */
@Component
public final class OsrcPmchwt implements Formulation {
  @Override
  public String name() {
    return "osrc-pmchwt";
  }

  @Override
  public String description() {
    return "PMCHWT preconditioned with on-surface radiation operators; for low contrast";
  }

  @Override
  public Equation equation(Problem problem) {
    Osrc osrc = new Osrc(problem.space());
    Operator zero = Operator.zero(problem.space(), problem.space());
    return new Pmchwt()
        .equation(problem)
        .preconditioned(
            Operator.blocks(zero, osrc.neumannToDirichlet(), osrc.dirichletToNeumann(), zero));
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.MIRRORS, Feature.TOUCHING);
  }

  @Override
  public Suitability suitability(Problem problem) {
    return new Suitability(
        Suitability.NEVER, "it gives the answer of pmchwt, and is slow at high contrast");
  }

  @Override
  public Optional<Counts> counts(Problem problem) {
    return Optional.of(PaperCounts.allOperators(problem, 1));
  }
}
