package org.sonobem.engine.frequency;

import java.util.List;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.analysis.Analyses;
import org.sonobem.engine.sampling.Representation;
import org.sonobem.engine.sampling.SampledField;
import org.sonobem.engine.sampling.Wave;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.session.Phase;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.session.Stopwatch;
import org.sonobem.engine.system.Setup;

/** Derives what is stored with runs and has an error bar, once their errors are known. */
final class Finishing {
  private Finishing() {}

  /**
   * The runs with their target strengths, the bars of those, and the values of stored analyses.
   *
   * @param runs with their sources' places as their indices
   */
  static List<Run> withBars(List<Run> runs, Setup setup, Session session) {
    session.journal().enter(Phase.FIELDS);
    Stopwatch stopwatch = new Stopwatch();
    Representation representation = new Representation(setup.scene(), setup.tools(), session.job());
    List<Wave> waves = runs.stream().map(it -> Wave.of(incidence(it, setup, session), it)).toList();
    SampledField field = new SampledField(representation, runs, waves, setup.tables());
    List<Run> finished =
        field.withTargetStrengths(new Analyses(session.registry()).withStoredValues(field));
    double share = stopwatch.seconds() / runs.size();
    return finished.stream()
        .map(
            run -> {
              Run.Seconds old = run.seconds();
              return run.toBuilder()
                  .seconds(new Run.Seconds(old.assembly(), old.solve(), old.total() + share))
                  .build();
            })
        .toList();
  }

  /** What a workflow has found for a source is in its run. */
  private static Incidence incidence(Run run, Setup setup, Session session) {
    Incidence planned = setup.incidences().get(run.index());
    return planned.excitation().isComplete()
        ? planned
        : Incidence.of(
            Excitation.ofRuns(List.of(run), session).get(0),
            setup.scene(),
            setup.tools(),
            session.job());
  }
}
