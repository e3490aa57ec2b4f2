package org.sonobem.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;
import org.sonobem.studies.CubeResults.CubeSample.Pair;
import org.sonobem.studies.CubeWavenumber.Resonance;

/** The tables and charts of the cube's samples. */
record CubeResults(List<CubeSample> samples) {
  private static final double LEAST_SPIKE = 10;

  Table table() {
    TableRows rows = new TableRows("cube", "Condition numbers and iterations");
    for (CubeSample sample : samples) {
      Run run = sample.run();
      rows.row()
          .put("materials", sample.pair().label)
          .put("wavenumber", sample.wavenumber().value())
          .put("frequency_hz", run.frequency())
          .put("resonance", sample.wavenumber().resonance())
          .put("vertices", run.vertices())
          .put("formulation", run.formulation())
          .put("condition_number", sample.condition())
          .put("iterations", run.iterations())
          .put("self_check", run.selfCheck())
          .put("verdict", run.verdict());
    }
    return rows.table();
  }

  /** The paper's claims, which compare its five formulations and so need them all. */
  Table findings() {
    TableRows findings = TableRows.findings();
    if (samples.stream()
        .map(sample -> sample.run().formulation())
        .toList()
        .containsAll(Paper.FORMULATIONS)) {
      double fat =
          Math.max(
                  iterations(Pair.WATER_FAT, Paper.PMCHWT),
                  iterations(Pair.WATER_FAT, Paper.MULLER))
              / fewestIterations(Pair.WATER_FAT, Paper.HC_NEUMANN, Paper.HC_DIRICHLET);
      findings.add(
          Pair.WATER_FAT.label,
          "PMCHWT and Müller lead",
          "median iterations of the slower, over the better high-contrast formulation's",
          fat,
          fat < 1);
      double iron =
          iterations(Pair.AIR_IRON, Paper.HC_NEUMANN)
              / fewestIterations(
                  Pair.AIR_IRON, Paper.HC_DIRICHLET, Paper.PMCHWT, Paper.MULLER, Paper.CALDERON);
      findings.add(
          Pair.AIR_IRON.label,
          "hc-neumann leads",
          "its median iterations, over the best of the other four",
          iron,
          iron < 1);
      for (Pair pair : Pair.values()) {
        double spike = condition(pair, Resonance.DIRICHLET) / condition(pair, Resonance.NONE);
        findings.add(
            pair.label,
            "spikes at the cube's resonances",
            "median condition number of hc-neumann at Dirichlet resonances, over that between resonances",
            spike,
            spike > LEAST_SPIKE);
      }
    }
    return findings.table();
  }

  List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    for (Pair pair : Pair.values()) {
      charts.add(chart(pair, "condition number", CubeSample::condition));
      charts.add(chart(pair, "iterations", sample -> sample.run().iterations()));
    }
    return charts;
  }

  private Chart chart(Pair pair, String quantity, ToDoubleFunction<CubeSample> value) {
    Curves curves = new Curves();
    Set<Double> resonances = new TreeSet<>();
    for (CubeSample sample : samples) {
      if (sample.pair() == pair) {
        curves.add(
            sample.run().formulation(),
            Chart.Style.LINE,
            sample.wavenumber().value(),
            value.applyAsDouble(sample));
        if (sample.wavenumber().resonance() != Resonance.NONE) {
          resonances.add(sample.wavenumber().value());
        }
      }
    }
    resonances.forEach(k -> curves.add("sampled resonances", Chart.Style.RULES, k, 1));
    return curves.chart(
        pair.label + ": " + quantity,
        new Chart.Axis("exterior wavenumber (1/m)", false),
        new Chart.Axis(quantity, true));
  }

  private double fewestIterations(Pair pair, String... formulations) {
    return Arrays.stream(formulations)
        .mapToDouble(name -> iterations(pair, name))
        .min()
        .orElseThrow();
  }

  private double iterations(Pair pair, String formulation) {
    return Median.of(select(pair, formulation).mapToDouble(sample -> sample.run().iterations()));
  }

  private double condition(Pair pair, Resonance resonance) {
    return Median.of(
        select(pair, Paper.HC_NEUMANN)
            .filter(sample -> sample.wavenumber().resonance() == resonance)
            .mapToDouble(CubeSample::condition));
  }

  private Stream<CubeSample> select(Pair pair, String formulation) {
    return samples.stream()
        .filter(sample -> sample.pair() == pair && sample.run().formulation().equals(formulation));
  }

  /** What one formulation did on the cube at one wavenumber. */
  record CubeSample(CubeSample.Pair pair, CubeWavenumber wavenumber, Run run, double condition) {
    /** The media outside and inside. */
    @SuppressWarnings("ImmutableEnumChecker") // Medium is a record of numbers.
    enum Pair {
      WATER_FAT("water/fat", Medium.WATER, Medium.FAT),
      WATER_BONE("water/bone", Medium.WATER, Medium.BONE),
      AIR_IRON("air/iron", Medium.AIR, Medium.IRON);

      final String label;
      final Medium outside;
      final Medium inside;

      Pair(String label, Medium outside, Medium inside) {
        this.label = label;
        this.outside = outside;
        this.inside = inside;
      }
    }
  }
}
