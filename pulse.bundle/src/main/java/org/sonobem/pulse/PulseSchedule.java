package org.sonobem.pulse;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Outcome;
import org.sonobem.api.analysis.Workflow;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Output;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.simulation.Verdict;

/** Solves a pulse as a sweep, with ever closer frequencies until the ringing fits their period. */
final class PulseSchedule implements Workflow.Schedule {
  private static final int MOST_DOUBLINGS = 3;
  private static final double ENOUGH = 0.6 * Synthesis.AUDIBLE;

  /**
   * What a longer period does not lower by this factor is no ringing, but the solves' error or a
   * precursor.
   */
  private static final double GAIN = 0.7;

  private final Case problem;
  private final Band band;
  private FrequencyComb comb;
  private int doublings;
  private double before = Double.POSITIVE_INFINITY;

  PulseSchedule(Case problem, Workflow.Preview preview) {
    this.problem = problem;
    List<Vec3> probes = problem.output().probes();
    if (probes.isEmpty()) {
      throw new InputException(
          "a pulse is heard at probes, and the case has none. Add probes = [[x, y, z]] under [output]");
    }
    band = new Band(problem.pulse().orElseThrow());
    Scene scene = preview.scene(Math.max(band.lowest, band.highest / 4), band.highest);
    Arrivals arrivals = new Arrivals(scene, preview.sources(scene), band.middle());
    comb = FrequencyComb.of(band, Synthesis.leastPeriod(band, arrivals, probes));
    Synthesis.requireFits(band, comb.period(), arrivals, probes, preview.memoryLimit());
    String highest = Text.frequency(Collections.max(comb.frequencies()));
    String lost =
        band.lost > Synthesis.AUDIBLE
            ? " Its highest leaves out " + Text.percent(band.lost) + " of the waveform."
            : "";
    String taken = "The pulse takes " + comb.frequencies().size() + " frequencies up to " + highest;
    preview.job().monitor().notice(taken + ", and more if the bodies ring for long." + lost);
  }

  @Override
  public Workflow.Request first() {
    return request();
  }

  @Override
  public Optional<Workflow.Request> next(Outcome soFar) {
    Synthesis synthesis = new Synthesis(band, comb.period(), soFar);
    double ringing = synthesis.ringing();
    boolean asked = comb.period() < band.pulse.duration().orElse(0);
    boolean allowed =
        (doublings < MOST_DOUBLINGS || asked)
            && 2 * comb.frequencies().size() < Case.MAX_FREQUENCIES;
    boolean futile =
        ringing > GAIN * before && (ringing < Synthesis.AUDIBLE || synthesis.isPrecursor());
    if (ringing <= ENOUGH
        || !allowed
        || futile
        || soFar.runs().stream().anyMatch(run -> run.verdict() == Verdict.FAILED)) {
      return Optional.empty();
    }
    String left =
        "After " + Text.number(comb.period()) + " s an echo is still at " + Text.percent(ringing);
    Monitor monitor = soFar.job().monitor();
    monitor.notice(left + " of its peak, so the frequencies in between are solved too.");
    comb = comb.doubled(band);
    doublings++;
    before = ringing;
    return Optional.of(request());
  }

  private Workflow.Request request() {
    return new Workflow.Request(
        comb.frequencies(),
        problem.sources(),
        Output.builder().probes(problem.output().probes()).build());
  }
}
