package org.sonobem.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Text;
import org.sonobem.api.Thinning;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SweepCharts;

/** The charts that a list of runs calls for. */
final class RunCharts {
  private static final int MAX_SERIES = 8;
  private static final Chart.Axis STRENGTH = new Chart.Axis("Target strength (dB re 1 m)", false);
  private static final SweepCharts.Curve ECHO =
      new SweepCharts.Curve(
          run -> run.targetStrength().orElseThrow(),
          run -> run.targetStrengthError().orElse(Double.NaN),
          Double.NEGATIVE_INFINITY);

  private static final int FEWEST_PROBES_ON_A_LINE = 5;
  private static final double STRAIGHT_DETOUR = 1.001;

  private RunCharts() {}

  /** The results of a sweep over frequency or angle. */
  static List<Chart> sweeps(List<Run> runs) {
    List<Run> planeWaves =
        runs.stream()
            .filter(run -> run.targetStrength().isPresent() && run.direction().isPresent())
            .toList();
    List<Chart> charts = new ArrayList<>();
    SweepCharts.againstFrequency("Target strength against frequency", STRENGTH, planeWaves, ECHO)
        .ifPresent(charts::add);
    if (Wording.differ(planeWaves, Run::direction)) {
      charts.add(againstAngle(planeWaves));
    }
    if (!runs.isEmpty() && runs.stream().noneMatch(run -> run.fields().probes().isEmpty())) {
      SweepCharts.againstFrequency(
              "Pressure at the first probe, "
                  + Text.point(runs.get(0).fields().probes().get(0).point())
                  + " m",
              new Chart.Axis("|p| (Pa)", false),
              runs,
              new SweepCharts.Curve(
                  run -> run.fields().probes().get(0).pressure().abs(),
                  run -> run.fields().probeErrors().stream().findFirst().orElse(Double.NaN),
                  0))
          .ifPresent(charts::add);
    }
    List<Run> worst =
        runs.stream()
            .collect(
                Collectors.toMap(
                    Run::frequency,
                    run -> run,
                    BinaryOperator.maxBy(Comparator.comparingDouble(RunCharts::error))))
            .values()
            .stream()
            .map(run -> run.toBuilder().source("worst source").build())
            .toList();
    SweepCharts.againstFrequency(
            "Error against frequency",
            new Chart.Axis("Estimated relative error", true),
            worst,
            RunCharts::error)
        .ifPresent(charts::add);
    return charts;
  }

  private static double error(Run run) {
    return run.errorEstimate().orElse(run.selfCheck());
  }

  /** The pressure along the probes, if they are many and follow one another on a line. */
  static Optional<Chart> alongProbes(List<Run> runs) {
    List<Vec3> points =
        runs.stream()
            .limit(1)
            .flatMap(r -> r.fields().probes().stream())
            .map(Fields.Probe::point)
            .toList();
    if (points.size() < FEWEST_PROBES_ON_A_LINE) {
      return Optional.empty();
    }
    Vec3 start = points.get(0);
    Vec3 end = points.get(points.size() - 1);
    double path =
        IntStream.range(1, points.size())
            .mapToDouble(i -> points.get(i).distanceTo(points.get(i - 1)))
            .sum();
    if (path >= STRAIGHT_DETOUR * start.distanceTo(end)) {
      return Optional.empty();
    }
    Function<Run, String> labels = Wording.labels(runs);
    List<Chart.Series> series = new ArrayList<>();
    List<Run> shown = Thinning.evenly(runs, MAX_SERIES);
    for (Run run : shown) {
      // One more than the page takes, which then thins the chart and says so.
      int most = ChartData.MAX_POINTS / shown.size() + 1;
      List<Fields.Probe> probes = Thinning.evenly(run.fields().probes(), most);
      series.add(
          new Chart.Series(
                  labels.apply(run),
                  Chart.Style.LINE,
                  probes.stream().map(probe -> probe.point().distanceTo(start)).toList(),
                  probes.stream().map(probe -> probe.pressure().abs()).toList())
              .withBars(Thinning.evenly(run.fields().probeErrors(), most), 0));
    }
    String way = "Distance from " + Text.point(start) + " towards " + Text.point(end);
    return Optional.of(
        Chart.builder(
                "Pressure along the probes" + Thinning.some(series.size(), runs.size(), "runs"),
                new Chart.Axis(way + " (m)", false),
                new Chart.Axis("|p| (Pa)", false))
            .series(series)
            .build());
  }

  static Optional<Chart> convergence(List<Run> runs) {
    Function<Run, String> labels = Wording.labels(runs);
    List<Run> iterated = runs.stream().filter(run -> !run.history().isEmpty()).toList();
    // The slowest run is the one that a reader looks for.
    List<Run> byEffort =
        iterated.stream().sorted(Comparator.comparingInt(Run::iterations)).toList();
    List<Chart.Series> series =
        Thinning.evenly(byEffort, MAX_SERIES).stream()
            .sorted(Comparator.comparingInt(Run::index))
            .map(
                run ->
                    new Chart.Series(
                        labels.apply(run), Chart.Style.LINE, steps(run), run.history()))
            .toList();
    Chart.Builder chart =
        Chart.builder(
            "Convergence" + Thinning.some(series.size(), iterated.size(), "runs"),
            new Chart.Axis("Iteration", false),
            new Chart.Axis("Relative residual", true));
    return series.isEmpty() ? Optional.empty() : Optional.of(chart.series(series).build());
  }

  private static List<Double> steps(Run run) {
    int first = run.history().size() > run.iterations() ? 0 : 1;
    return IntStream.range(first, first + run.history().size()).asDoubleStream().boxed().toList();
  }

  private static Chart againstAngle(List<Run> runs) {
    Angles angles = Angles.of(runs);
    return SweepCharts.lines(
        Chart.builder(
                "Target strength against angle",
                new Chart.Axis(angles.label() + " (°)", false),
                STRENGTH)
            .build(),
        runs,
        run -> Text.frequency(run.frequency()),
        "frequencies",
        angles::degrees,
        ECHO);
  }
}
