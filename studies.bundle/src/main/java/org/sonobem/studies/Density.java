package org.sonobem.studies;

import static org.sonobem.studies.ContrastSweep.Trend.FLAT;
import static org.sonobem.studies.ContrastSweep.Trend.GROWS;
import static org.sonobem.studies.ContrastSweep.Trend.UNSTATED;

import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Experiment;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Workbench;
import org.sonobem.studies.ContrastSweep.Claim;

/** Conditioning against the density ratio, with the same speed of sound on both sides. */
@Component(service = Experiment.class)
public final class Density implements Experiment {
  private static final int DECADES = 4;
  private static final double FREQUENCY = 1250;

  private static final Map<String, Claim> CLAIMS =
      Map.of(
          Paper.HC_NEUMANN, new Claim(UNSTATED, FLAT),
          Paper.HC_DIRICHLET, new Claim(FLAT, UNSTATED),
          Paper.PMCHWT, new Claim(GROWS, GROWS),
          Paper.MULLER, new Claim(GROWS, GROWS),
          Paper.CALDERON, new Claim(FLAT, FLAT));

  @Override
  public String name() {
    return "density";
  }

  @Override
  public String description() {
    return "condition numbers against the density ratio, at one speed of sound";
  }

  @Override
  public Result run(Workbench bench, boolean quick) {
    return new ContrastSweep(bench, quick, DECADES)
        .run(
            "Contrast in density",
            "Sound is as fast inside as outside, so one set of operators serves both sides and every r.",
            FREQUENCY,
            ratio -> Medium.WATER.speed(),
            CLAIMS);
  }
}
