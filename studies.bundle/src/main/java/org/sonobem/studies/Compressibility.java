package org.sonobem.studies;

import static org.sonobem.studies.ContrastSweep.Trend.FLAT;
import static org.sonobem.studies.ContrastSweep.Trend.GROWS;

import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Experiment;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Workbench;
import org.sonobem.studies.ContrastSweep.Claim;

/** Conditioning against the density ratio, with water's compressibility on both sides. */
@Component(service = Experiment.class)
public final class Compressibility implements Experiment {
  private static final int DECADES = 3;
  private static final double FREQUENCY = 39.5;

  private static final Map<String, Claim> CLAIMS =
      Map.of(
          Paper.HC_NEUMANN, new Claim(GROWS, FLAT),
          Paper.HC_DIRICHLET, new Claim(GROWS, GROWS),
          Paper.PMCHWT, new Claim(GROWS, GROWS),
          Paper.MULLER, new Claim(GROWS, GROWS),
          Paper.CALDERON, new Claim(GROWS, GROWS));

  @Override
  public String name() {
    return "compressibility";
  }

  @Override
  public String description() {
    return "condition numbers against the density ratio, at one compressibility";
  }

  @Override
  public Result run(Workbench bench, boolean quick) {
    return new ContrastSweep(bench, quick, DECADES)
        .run(
            "Contrast in density and speed",
            "It is as compressible as the water, so its speed of sound is 1500 m/s over the root of r.",
            FREQUENCY,
            ratio -> Medium.WATER.speed() / Math.sqrt(ratio),
            CLAIMS);
  }
}
