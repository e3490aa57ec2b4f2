package org.sonobem.balances;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Analysis;
import org.sonobem.api.analysis.Outcome;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SweepCharts;
import org.sonobem.api.simulation.Table;

/** Tabulates the echoes of plane waves, and averages them over a distribution of tilts. */
@Component
public final class TargetStrengths extends AbstractService implements Analysis {
  private static final List<String> COLUMNS =
      List.of("run,frequency_hz,angle_deg,dx,dy,dz,re,im,ts_db,error_db".split(",", -1));

  private record Echo(Run run, OptionalDouble angle) {
    List<Object> row() {
      Vec3 way = run.direction().orElseThrow();
      Complex amplitude = run.backscatter().orElseThrow();
      return List.of(
          run.index(),
          run.frequency(),
          cell(angle),
          way.x(),
          way.y(),
          way.z(),
          amplitude.getReal(),
          amplitude.getImaginary(),
          run.targetStrength().orElseThrow(),
          cell(run.targetStrengthError()));
    }

    private static Object cell(OptionalDouble value) {
      return value.isPresent() ? value.getAsDouble() : "";
    }
  }

  public TargetStrengths() {
    super("target-strength", "the table of target strengths, and their mean over tilts");
  }

  @Override
  public Findings conclude(Outcome outcome) {
    List<Echo> echoes =
        outcome.runs().stream()
            .filter(run -> run.backscatter().isPresent() && run.targetStrength().isPresent())
            .map(run -> new Echo(run, outcome.emitters(run).get(0).angle()))
            .toList();
    Findings.Builder findings = Findings.builder();
    if (!echoes.isEmpty()) {
      findings.table(
          new Table(
              "target_strength",
              "Target strengths",
              COLUMNS,
              echoes.stream().map(Echo::row).toList()));
    }
    outcome
        .table(TiltKey.NAME)
        .map(Tilt::of)
        .ifPresent(tilt -> addMeans(tilt, echoes, findings, outcome.job().monitor()));
    return findings.build();
  }

  private static void addMeans(
      Tilt tilt, List<Echo> echoes, Findings.Builder findings, Monitor monitor) {
    Map<Double, NavigableMap<Double, Run>> sweeps = new TreeMap<>();
    Set<Source> ranges = new HashSet<>();
    for (Echo echo : echoes) {
      if (echo.angle.isPresent()) {
        sweeps
            .computeIfAbsent(echo.run.frequency(), it -> new TreeMap<>())
            .put(echo.angle.getAsDouble(), echo.run);
        ranges.add(echo.run.sources().get(0).source());
      }
    }
    if (ranges.size() != 1) {
      monitor.warning(
          "There is no mean over tilt, for that needs just one range of angles. Give one source with directions = { from = -180, to = 0, step = 1, axes = \"xz\" }, say.");
      return;
    }
    List<Run> means = new ArrayList<>();
    for (NavigableMap<Double, Run> sweep : sweeps.values()) {
      double[] weights = tilt.weights(List.copyOf(sweep.keySet()));
      tilt.flaw(weights).ifPresent(monitor::warning);
      if (Arrays.stream(weights).sum() > 0) {
        means.add(mean(List.copyOf(sweep.values()), weights));
      }
    }
    List<List<Object>> rows =
        means.stream()
            .map(it -> List.<Object>of(it.frequency(), it.targetStrength().orElseThrow()))
            .toList();
    findings.table(
        new Table(
            "mean_target_strength",
            "Mean target strength",
            List.of("frequency_hz", "ts_db"),
            rows));
    SweepCharts.againstFrequency(
            "Mean target strength against frequency",
            new Chart.Axis("Target strength (dB re 1 m)", false),
            means,
            new SweepCharts.Curve(
                it -> it.targetStrength().orElseThrow(),
                it -> it.targetStrengthError().orElseThrow(),
                Double.NEGATIVE_INFINITY))
        .ifPresent(findings::chart);
  }

  /**
   * Stands for the mean of |F|² over runs, in a chart. Its bar is that of errors which all point
   * one way.
   */
  private static Run mean(List<Run> runs, double[] weights) {
    double sum = 0;
    double highest = 0;
    for (int i = 0; i < weights.length; i++) {
      double strength = runs.get(i).targetStrength().orElseThrow();
      sum += weights[i] * Math.pow(10, strength / 10);
      highest +=
          weights[i]
              * Math.pow(
                  10, (strength + runs.get(i).targetStrengthError().orElse(Double.NaN)) / 10);
    }
    Run first = runs.get(0);
    return Run.builder(first.frequency(), first.exterior())
        .source("mean over the tilts")
        .verdict(Collections.max(runs.stream().map(Run::verdict).toList()))
        .targetStrength(10 * Math.log10(sum / Arrays.stream(weights).sum()))
        .targetStrengthError(10 * Math.log10(highest / sum))
        .build();
  }
}
