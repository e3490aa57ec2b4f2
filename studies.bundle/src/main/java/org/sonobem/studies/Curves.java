package org.sonobem.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonobem.api.simulation.Chart;

/** Collects named series of points for one chart. */
final class Curves {
  private record Key(String name, Chart.Style style) {}

  private record Point(double x, double y) {}

  private final Map<Key, List<Point>> series = new LinkedHashMap<>();

  void add(String name, Chart.Style style, double x, double y) {
    series.computeIfAbsent(new Key(name, style), key -> new ArrayList<>()).add(new Point(x, y));
  }

  Chart chart(String title, Chart.Axis x, Chart.Axis y) {
    List<Chart.Series> all = new ArrayList<>();
    series.forEach(
        (key, points) ->
            all.add(
                new Chart.Series(
                    key.name(),
                    key.style(),
                    points.stream().map(Point::x).toList(),
                    points.stream().map(Point::y).toList())));
    return Chart.builder(title, x, y).series(all).build();
  }
}
