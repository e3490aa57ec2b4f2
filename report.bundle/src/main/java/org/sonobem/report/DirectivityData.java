package org.sonobem.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Text;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SweepCharts;

/** The data of the maps of level against angle and frequency: one for each vibration of a sweep. */
final class DirectivityData {
  private static final int FEWEST_FREQUENCIES = 3;
  private static final int MOST_MAPS = 3;
  private static final int ANGLES = 180;

  private DirectivityData() {}

  static List<Map<String, Object>> of(List<Run> runs) {
    return runs.stream()
        .filter(run -> vibrates(run) && !run.fields().patterns().isEmpty())
        .collect(
            Collectors.groupingBy(
                Run::source,
                LinkedHashMap::new,
                Collectors.toMap(
                    Run::frequency, run -> run, (first, later) -> first, TreeMap::new)))
        .values()
        .stream()
        .filter(sweep -> sweep.size() >= FEWEST_FREQUENCIES)
        .limit(MOST_MAPS)
        .map(sweep -> map(List.copyOf(sweep.values())))
        .toList();
  }

  /** Whether only vibrations sound. */
  static boolean vibrates(Run run) {
    return !run.sources().isEmpty()
        && run.sources().stream().allMatch(it -> it.source().type().equals("vibration"));
  }

  private static Map<String, Object> map(List<Run> sweep) {
    List<Fields.Pattern> highest = sweep.get(sweep.size() - 1).fields().patterns();
    return Map.of(
        "label",
        Wording.cut(sweep.get(0).source(), 60),
        "frequencies",
        sweep.stream().map(Run::frequency).toList(),
        "log",
        SweepCharts.isLogarithmic(sweep),
        "telling",
        highest.indexOf(
            Collections.max(highest, Comparator.comparingDouble(DirectivityData::peak))),
        "cuts",
        IntStream.range(0, highest.size()).mapToObj(plane -> cut(sweep, plane)).toList());
  }

  private static double peak(Fields.Pattern pattern) {
    return pattern.samples().stream().mapToDouble(Fields.FarField::strength).max().orElse(0);
  }

  private static Map<String, Object> cut(List<Run> sweep, int plane) {
    double[] levels =
        sweep.stream()
            .map(run -> run.fields().patterns().get(plane).samples())
            .flatMapToDouble(
                samples ->
                    IntStream.range(0, ANGLES)
                        .mapToDouble(i -> samples.get(i * samples.size() / ANGLES).strength()))
            .toArray();
    return Map.of(
        "axes",
        Text.word(sweep.get(0).fields().patterns().get(plane).axes()),
        "angles",
        ANGLES,
        "levels",
        Packing.floats(levels));
  }
}
