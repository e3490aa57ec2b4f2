package org.sonobem.io.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Plane;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.io.results.Thinning;

/** The charts that a list of runs calls for. */
final class RunCharts {
  private static final int MAX_SERIES = 8;
  private static final Chart.Axis STRENGTH = new Chart.Axis("Target strength (dB re 1 m)", false);
  private static final double IN_PLANE = 1e-9;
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
    if (Wording.differ(planeWaves, Run::frequency)) {
      charts.add(
          againstFrequency(
              "Target strength against frequency", STRENGTH, planeWaves, RunCharts::strength));
    }
    if (Wording.differ(planeWaves, Run::direction)) {
      charts.add(againstAngle(planeWaves));
    }
    List<Run> balanced =
        runs.stream().filter(run -> run.fields().balance().crossSections().isPresent()).toList();
    if (Wording.differ(balanced, Run::frequency)) {
      charts.add(
          againstFrequency(
              "Extinction against frequency",
              new Chart.Axis("Cross section (m²)", true),
              balanced,
              run -> run.fields().balance().crossSections().orElseThrow().extinction()));
    }
    List<Run> vibrations = runs.stream().filter(run -> run.radiation().isPresent()).toList();
    if (Wording.differ(vibrations, Run::frequency)) {
      charts.add(
          againstFrequency(
              "Radiated power against frequency",
              new Chart.Axis("Power (W)", true),
              vibrations,
              run -> run.radiation().orElseThrow().power()));
      charts.add(
          againstFrequency(
              "Directivity index against frequency",
              new Chart.Axis("Directivity index (dB)", false),
              vibrations,
              run -> run.radiation().orElseThrow().directivityIndex().orElse(Double.NaN)));
    }
    if (Wording.differ(runs, Run::frequency)) {
      if (runs.stream().noneMatch(run -> run.fields().probes().isEmpty())) {
        Vec3 point = runs.get(0).fields().probes().get(0).point();
        charts.add(
            againstFrequency(
                "Pressure at the first probe, " + Text.point(point) + " m",
                new Chart.Axis("|p| (Pa)", false),
                runs,
                run -> run.fields().probes().get(0).pressure().abs()));
      }
      List<Run> worst =
          groups(runs, Run::frequency).stream()
              .map(group -> Collections.max(group, Comparator.comparingDouble(RunCharts::error)))
              .map(run -> run.toBuilder().source("worst source").build())
              .toList();
      charts.add(
          againstFrequency(
              "Error against frequency",
              new Chart.Axis("Estimated relative error", true),
              worst,
              RunCharts::error));
    }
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
      List<Fields.Probe> probes =
          Thinning.evenly(run.fields().probes(), ChartData.MAX_POINTS / shown.size() + 1);
      series.add(
          new Chart.Series(
              labels.apply(run),
              Chart.Style.LINE,
              probes.stream().map(probe -> probe.point().distanceTo(start)).toList(),
              probes.stream().map(probe -> probe.pressure().abs()).toList()));
    }
    String way = "Distance from " + Text.point(start) + " towards " + Text.point(end);
    return Optional.of(
        Chart.builder(
                "Pressure along the probes" + some(series.size(), runs.size(), "runs"),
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
            "Convergence" + some(series.size(), iterated.size(), "runs"),
            new Chart.Axis("Iteration", false),
            new Chart.Axis("Relative residual", true));
    return series.isEmpty() ? Optional.empty() : Optional.of(chart.series(series).build());
  }

  /** Ends a title when a figure leaves something out. */
  static String some(int shown, int all, String what) {
    return shown < all ? " (" + shown + " of " + all + " " + what + ")" : "";
  }

  private static List<Double> steps(Run run) {
    int first = run.history().size() > run.iterations() ? 0 : 1;
    return IntStream.range(first, first + run.history().size()).asDoubleStream().boxed().toList();
  }

  private static double strength(Run run) {
    return run.targetStrength().orElseThrow();
  }

  private static Chart againstFrequency(
      String title, Chart.Axis y, List<Run> runs, ToDoubleFunction<Run> value) {
    double least = runs.stream().mapToDouble(Run::frequency).min().orElseThrow();
    double most = runs.stream().mapToDouble(Run::frequency).max().orElseThrow();
    double unit = least >= 1e6 ? 1e6 : most >= 1e4 ? 1e3 : 1;
    String name = unit == 1e6 ? "MHz" : unit == 1e3 ? "kHz" : "Hz";
    Chart.Axis x = new Chart.Axis("Frequency (" + name + ")", most / least > 300);
    List<List<Run>> groups = groups(runs, Run::source);
    return Chart.builder(title + some(MAX_SERIES, groups.size(), "sources"), x, y)
        .series(curves(groups, Run::source, run -> run.frequency() / unit, value))
        .build();
  }

  private static Chart againstAngle(List<Run> runs) {
    List<Vec3> directions = runs.stream().map(r -> r.direction().orElseThrow()).distinct().toList();
    Optional<Plane.Axes> plane =
        Stream.of(Plane.Axes.values())
            .filter(
                axes ->
                    directions.stream().allMatch(d -> Math.abs(d.get(axes.normal())) < IN_PLANE))
            .findFirst();
    Map<Vec3, Double> angles = new HashMap<>();
    double angle = 0;
    Vec3 before = directions.get(0);
    for (Vec3 direction : directions) {
      if (plane.isPresent()) {
        double own = Math.atan2(direction.get(plane.get().v()), direction.get(plane.get().u()));
        // Unwrapped, so that a full turn runs from 0 to 360.
        angle += Math.IEEEremainder(own - angle, 2 * Math.PI);
      } else {
        angle += Math.atan2(before.cross(direction).length(), before.dot(direction));
      }
      angles.put(direction, Math.toDegrees(angle));
      before = direction;
    }
    String label =
        plane
            .map(
                a ->
                    "Direction of travel, from "
                        + "xyz".charAt(a.u())
                        + " towards "
                        + "xyz".charAt(a.v()))
            .orElse("Angle turned along the list of directions");
    List<List<Run>> groups = groups(runs, Run::frequency);
    return Chart.builder(
            "Target strength against angle" + some(MAX_SERIES, groups.size(), "frequencies"),
            new Chart.Axis(label + " (°)", false),
            STRENGTH)
        .series(
            curves(
                groups,
                run -> Text.frequency(run.frequency()),
                run -> Objects.requireNonNull(angles.get(run.direction().orElseThrow())),
                RunCharts::strength))
        .build();
  }

  private static List<List<Run>> groups(List<Run> runs, Function<Run, ?> key) {
    Map<Object, List<Run>> groups = new LinkedHashMap<>();
    runs.forEach(run -> groups.computeIfAbsent(key.apply(run), k -> new ArrayList<>()).add(run));
    return List.copyOf(groups.values());
  }

  /** A line for each group, and a mark on each run that cannot be taken as it is. */
  private static List<Chart.Series> curves(
      List<List<Run>> groups,
      Function<Run, String> name,
      ToDoubleFunction<Run> x,
      ToDoubleFunction<Run> y) {
    List<Chart.Series> curves = new ArrayList<>();
    List<Run> suspects = new ArrayList<>();
    for (List<Run> group : Thinning.evenly(groups, MAX_SERIES)) {
      List<Run> sorted = group.stream().sorted(Comparator.comparingDouble(x)).toList();
      curves.add(series(name.apply(group.get(0)), Chart.Style.LINE, sorted, x, y));
      group.stream().filter(run -> run.verdict() != Verdict.TRUSTED).forEach(suspects::add);
    }
    if (!suspects.isEmpty()) {
      curves.add(series("doubtful or failed", Chart.Style.MARKS, suspects, x, y));
    }
    return curves;
  }

  private static Chart.Series series(
      String name,
      Chart.Style style,
      List<Run> runs,
      ToDoubleFunction<Run> x,
      ToDoubleFunction<Run> y) {
    return new Chart.Series(
        name,
        style,
        runs.stream().mapToDouble(x).boxed().toList(),
        runs.stream().mapToDouble(y).boxed().toList());
  }
}
