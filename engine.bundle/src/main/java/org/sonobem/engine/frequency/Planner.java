package org.sonobem.engine.frequency;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.Text;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Plan;
import org.sonobem.engine.budget.Budget;
import org.sonobem.engine.budget.Forecast;
import org.sonobem.engine.estimate.ErrorEstimator;
import org.sonobem.engine.sampling.Evaluation;
import org.sonobem.engine.session.Journal;
import org.sonobem.engine.session.Phase;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.system.Candidate;
import org.sonobem.engine.system.Formulated;
import org.sonobem.engine.system.Setup;

/** Says what solving a case would take. */
public final class Planner {
  private record Outline(
      double frequency,
      int runs,
      List<MeshedBody> bodies,
      List<Double> elementsPerWavelength,
      int unknowns,
      String formulation,
      String reason,
      String backend,
      String solver,
      String kernel,
      int threads,
      long operatorBytes,
      long totalBytes,
      long availableBytes,
      double seconds,
      Optional<String> alternative,
      Optional<String> overLimit,
      List<String> repairs,
      List<String> notices,
      List<String> warnings)
      implements Plan {}

  private Planner() {}

  /** Plans the highest frequency, which has the largest meshes. */
  public static Plan plan(Case problem, Preparation preparation, Session session) {
    Setup setup = preparation.setup(Collections.max(problem.frequencies()));
    session.journal().enter(Phase.PLANNING);
    Formulated formulated =
        Formulated.first(setup.problem(), preparation.candidates(setup), session);
    Candidate candidate = formulated.candidate();
    Evaluation.requireRoom(
        problem.output(),
        problem.frequencies().stream().map(problem.exterior()::wavelength).toList(),
        preparation.sources(),
        !setup.scene().solidRegions().isEmpty());
    Budget budget = preparation.budget(setup, preparation.footprint(setup));
    List<Double> elements =
        session.meshing().elementsPerWavelength(setup.scene(), session.geometry());
    Forecast forecast = new Forecast(problem, preparation.sources(), setup.scene(), session.job());
    Optional<String> alternative =
        preparation
            .mesher()
            .alternative(setup.scene())
            .map(
                it ->
                    it.memory()
                        + ", and "
                        + Text.duration(forecast.seconds(it, ErrorEstimator.roughShare(0))));
    Journal journal = session.journal();
    setup.meshWarnings().forEach(journal::warning);
    setup.incidences().forEach(incidence -> incidence.warnings().forEach(journal::warning));
    return new Outline(
        setup.scene().frequency(),
        preparation.sources() * problem.frequencies().size(),
        setup.scene().bodies(),
        elements,
        formulated.plan().unknowns(),
        candidate.name(),
        candidate.reason(),
        budget.operators().backend(),
        preparation.tools().solver().name(),
        preparation.tools().kernel().name(),
        session.job().threads(),
        budget.operators().bytes(),
        budget.totalBytes(),
        budget.limit(),
        forecast.seconds(
            budget.operators(),
            setup.tools().options(),
            ErrorEstimator.roughShare(Collections.min(elements))),
        alternative.map(it -> it + "."),
        budget.overLimit(setup).map(why -> why + alternative.map(it -> ". " + it).orElse("")),
        journal.repairs(),
        journal.notices(),
        journal.warnings());
  }
}
