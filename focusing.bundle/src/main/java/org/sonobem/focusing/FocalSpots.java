package org.sonobem.focusing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.analysis.Analysis;
import org.sonobem.api.analysis.Outcome;
import org.sonobem.api.model.Volume;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.Focus;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.VolumeField;
import org.sonobem.linalg.FocalSpot;

/** Measures the loudest spot of each volume of each run. */
@Component
public final class FocalSpots extends AbstractService implements Analysis {
  private static final int FEWEST_POINTS_ACROSS = 4;

  public FocalSpots() {
    super("focus", "the peak, the widths and the volume of focal spots");
  }

  @Override
  public Findings conclude(Outcome outcome) {
    Findings.Builder findings = Findings.builder();
    for (Run run : outcome.runs()) {
      List<Map<String, Object>> spots = new ArrayList<>();
      for (VolumeField field : run.fields().volumes()) {
        Focus focus = FocalSpot.of(field.volume(), amplitudes(field, outcome.job()));
        review(focus, field.volume(), spots.size(), outcome.job().monitor());
        spots.add(focus.values());
      }
      if (!spots.isEmpty()) {
        findings.value(run, "focus", spots);
      }
    }
    return findings.build();
  }

  private static float[] amplitudes(VolumeField field, Job job) {
    float[] amplitudes = new float[field.volume().size()];
    for (int layer = 0; layer < field.volume().points().get(2); layer++) {
      job.checkCancelled();
      float[] re = field.slice(VolumeField.Channel.PRESSURE_RE, layer);
      float[] im = field.slice(VolumeField.Channel.PRESSURE_IM, layer);
      for (int i = 0; i < re.length; i++) {
        double amplitude = Math.sqrt((double) re[i] * re[i] + (double) im[i] * im[i]);
        amplitudes[layer * re.length + i] = Double.isFinite(amplitude) ? (float) amplitude : 0;
      }
    }
    return amplitudes;
  }

  private static void review(Focus focus, Volume volume, int place, Monitor monitor) {
    String spot = "The loudest spot of volume " + place;
    if (focus.volume().isEmpty()) {
      monitor.notice(spot + " reaches its faces, so the focal metrics that they cut are left out.");
    } else if (IntStream.range(0, 3)
        .anyMatch(
            axis ->
                focus.widths().get(axis).orElse(0) < FEWEST_POINTS_ACROSS * volume.spacing(axis))) {
      monitor.warning(
          spot
              + " is under "
              + FEWEST_POINTS_ACROSS
              + " points wide, so its focal metrics are rough. Give the volume more points, or make it smaller.");
    }
  }
}
