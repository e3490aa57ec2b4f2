package org.sonobem.pulse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Text;
import org.sonobem.api.Thinning;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Signals;

/** The charts of a pulse's signals: one for each of a few probes, with a line for each source. */
final class SignalCharts {
  private static final int MAX_PROBES = 6;
  private static final int MAX_SOURCES = 4;
  private static final int MAX_SAMPLES = 2400;

  private SignalCharts() {}

  static List<Chart> of(Signals signals, List<Run> runs) {
    Map<Integer, List<Signals.Signal>> grouped =
        new TreeMap<>(
            signals.records().stream().collect(Collectors.groupingBy(Signals.Signal::probe)));
    List<List<Signals.Signal>> byProbe = List.copyOf(grouped.values());
    double length = signals.records().get(0).pressure().length / signals.rate();
    double unit = length < 2e-3 ? 1e-6 : length < 2 ? 1e-3 : 1;
    Chart.Axis time =
        new Chart.Axis("Time (" + (unit == 1 ? "s" : unit == 1e-3 ? "ms" : "µs") + ")", false);
    List<Chart> charts = new ArrayList<>();
    for (List<Signals.Signal> heard : Thinning.evenly(byProbe, MAX_PROBES)) {
      int probe = heard.get(0).probe();
      String title =
          "Signal at probe %s, %s m%s%s"
              .formatted(
                  probe,
                  Text.point(runs.get(0).fields().probes().get(probe).point()),
                  Thinning.some(MAX_PROBES, byProbe.size(), "probes"),
                  Thinning.some(MAX_SOURCES, heard.size(), "sources"));
      List<Chart.Series> lines = new ArrayList<>();
      for (Signals.Signal signal : Thinning.evenly(heard, MAX_SOURCES)) {
        List<Integer> shown = extremes(signal.pressure());
        lines.add(
            new Chart.Series(
                runs.get(signal.source()).source(),
                Chart.Style.LINE,
                shown.stream().map(i -> signals.time(i) / unit).toList(),
                shown.stream().map(i -> signal.pressure()[i]).toList()));
      }
      charts.add(
          Chart.builder(title, time, new Chart.Axis("Pressure (Pa)", false)).series(lines).build());
    }
    return charts;
  }

  /** The least and the greatest sample of each stretch: even thinning would lose a short echo. */
  private static List<Integer> extremes(double[] values) {
    int stretch = 2 * (1 + (values.length - 1) / MAX_SAMPLES);
    Comparator<Integer> byValue = Comparator.comparingDouble(i -> values[i]);
    Set<Integer> kept = new TreeSet<>();
    for (int from = 0; from < values.length; from += stretch) {
      List<Integer> part =
          IntStream.range(from, Math.min(values.length, from + stretch))
              .boxed()
              .sorted(byValue)
              .toList();
      kept.addAll(List.of(part.get(0), part.get(part.size() - 1)));
    }
    return List.copyOf(kept);
  }
}
