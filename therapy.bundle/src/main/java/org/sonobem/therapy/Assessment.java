package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Scan;
import org.sonobem.api.simulation.ErrorBars;
import org.sonobem.api.simulation.Run;

/** What is reported of one run: its values for each tissue, at its target, and in water. */
final class Assessment {

  /** Without heat, a grid need only find the crests. */
  private static final int MOST_POINTS = 200_000;

  private static final int POINTS_ACROSS = 35;

  /** From this share of a rise on, the error of the heat equation gets a warning. */
  private static final double DOUBTFUL = 0.05;

  final Placement placement;
  final Optional<Sonication> sonication;
  final List<Map<String, Object>> tissues = new ArrayList<>();
  final Map<String, Object> values = new LinkedHashMap<>();

  /** The loudest place in the target's tissue; else the frame's origin. */
  Vec3 focus = Vec3.ZERO;

  Assessment(Placement placement, Optional<Protocol> protocol) {
    this.placement = placement;
    Monitor monitor = placement.field.job().monitor();
    monitor.progress("tissues", 0, "");
    Exposure exposure =
        protocol
            .map(it -> Sonication.exposure(placement, it))
            .orElseGet(() -> Exposure.of(placement, 0, POINTS_ACROSS, MOST_POINTS));
    List<Peaks.Peak> peaks = Peaks.of(exposure);
    monitor.progress("tissues", 0.5, "");
    sonication = protocol.map(it -> Sonication.of(exposure, it));
    double[] doses = sonication.map(it -> it.heat().doses()).orElse(new double[0]);
    peaks.forEach(peak -> tissues.add(tissue(peak, doses)));
    values.put("tissues", tissues);
    if (placement.hasTarget()) {
      addTarget(peaks, monitor);
    }
    if (placement.beam.isPresent()) {
      values.put("water", Spots.inWater(placement));
    }
    sonication.ifPresent(it -> addHeat(it, monitor));
    monitor.progress("tissues", 1, "");
  }

  private Map<String, Object> tissue(Peaks.Peak peak, double[] doses) {
    Run run = placement.run;
    int place = peak.tissue();
    Tissue tissue = placement.tissues.get(place);
    double share = ErrorBars.of(run).map(bars -> bars.bar(1)).orElse(Double.NaN);
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", tissue.name());
    row.put("peak_pa", peak.amplitude());
    row.put("peak_error_pa", share * peak.amplitude());
    row.put("position", placement.frame.inScene(peak.place()));
    row.putAll(Spots.indices(peak.amplitude(), tissue, run.frequency()));
    sonication.ifPresent(
        it -> {
          double rise = it.heat().rise(place);
          row.put(
              "ispta_w_cm2",
              it.protocol().dutyCycle() * tissue.isppa(peak.amplitude(), run.frequency()));
          row.put("temperature_rise_c", rise);
          // Heat is the square of the pressure, averaged over the places whose errors make up the
          // estimate.
          row.put(
              "temperature_rise_error_c",
              Math.hypot(
                  share * rise, 2 * Math.hypot(it.gridErrors()[place], it.stepErrors()[place])));
          row.put("cem43_min", doses[place]);
        });
    return row;
  }

  private void addTarget(List<Peaks.Peak> peaks, Monitor monitor) {
    Placement.Samples there = placement.sample(List.of(Vec3.ZERO));
    int tissue = there.tissues()[0];
    if (!placement.matters(tissue) || there.amplitudes()[0] == 0) {
      if (there.amplitudes()[0] == 0 || placement.field.table(Scan.TABLE).isPresent()) {
        monitor.warning(
            "The target of source "
                + Text.quoted(placement.run.source())
                + ", at "
                + Text.point(placement.frame.origin())
                + ", lies in no tissue that the sound is known in. Check that it is in the scene's coordinates, and in metres.");
      }
      if (there.amplitudes()[0] == 0) {
        return;
      }
    }
    Map<String, Object> target = new LinkedHashMap<>();
    target.put("tissue", placement.tissues.get(tissue).name());
    target.put("position", placement.frame.origin());
    target.put("pressure_pa", there.amplitudes()[0]);
    target.putAll(
        Spots.indices(
            there.amplitudes()[0], placement.tissues.get(tissue), placement.run.frequency()));
    sonication
        .map(Sonication::heat)
        .ifPresent(
            heat -> {
              target.put("temperature_rise_c", heat.grid.interpolated(heat.highest, Vec3.ZERO));
              target.put("cem43_min", Math.exp(heat.grid.interpolated(heat.logDose, Vec3.ZERO)));
            });
    values.put("target", target);
    peaks.stream()
        .filter(peak -> peak.tissue() == tissue)
        .forEach(
            peak -> {
              focus = peak.place();
              values.put("target_focus", Spots.inTissue(placement, peak));
            });
  }

  private void addHeat(Sonication done, Monitor monitor) {
    Heat heat = done.heat();
    Map<String, Object> check = new LinkedHashMap<>();
    check.put("points", heat.grid.count());
    check.put("steps", heat.times.size() - 1);
    check.put("simulated_s", heat.times.get(heat.times.size() - 1));
    check.put("grid_error", done.largest(done.gridErrors()));
    check.put("step_error", done.largest(done.stepErrors()));
    values.put("heat", check);
    String whose =
        "The temperatures of source " + Text.quoted(placement.run.source()) + " may be off by ";
    if (done.largest(done.gridErrors()) > DOUBTFUL) {
      monitor.warning(
          whose
              + Text.percent(done.largest(done.gridErrors()))
              + " of their rise, for no grid within the limit resolves the heat. A point source in a tissue, or a very short duration, does that.");
    }
    if (done.largest(done.stepErrors()) > DOUBTFUL) {
      monitor.warning(
          whose
              + Text.percent(done.largest(done.stepErrors()))
              + " of their rise, for the protocol has too many pulses to follow each. Take fewer repeats, or a shorter duration.");
    }
    if (done.protocol().baseline() + heat.rise() > 100) {
      monitor.warning(
          "Source "
              + Text.quoted(placement.run.source())
              + " would boil a tissue, and the model holds only well below that. Lower the amplitude or the duty_cycle.");
    }
    for (Tissue tissue : placement.tissues) {
      if (!tissue.coupling()
          && tissue.medium().thermal().isEmpty()
          && tissue.thermal().isPresent()) {
        monitor.notice(
            Text.quoted(tissue.name())
                + " has no thermal constants, and is given those of still water.");
      }
    }
  }
}
