package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;

/** Finds the loudest place of each tissue, by closing in on the loudest points of a grid. */
final class Peaks {

  /**
   * So many places of each tissue go into each round. A standing wave has many crests of nearly one
   * height, and a peak on an interface has a slope, so it must be met closely.
   */
  private static final int[] CANDIDATES = {24, 4, 2, 1, 1};

  /**
   * A place is searched on so many points along each axis, each round a third as far apart as the
   * last.
   */
  private static final int ACROSS = 5;

  private static final int ROUND = ACROSS * ACROSS * ACROSS;

  /** In Pa, with the size of the box in which it is still sought. */
  record Peak(int tissue, Vec3 place, double amplitude, Vec3 reach) {}

  private Peaks() {}

  /** For each tissue that matters and that the grid meets, in their order. */
  static List<Peak> of(Exposure exposure) {
    Grid grid = exposure.grid;
    List<Peak> found =
        IntStream.range(0, grid.count())
            .filter(
                point ->
                    exposure.placement.matters(exposure.tissues[point]) && isCrest(exposure, point))
            .mapToObj(
                point ->
                    new Peak(
                        exposure.tissues[point],
                        grid.point(point),
                        exposure.amplitudes[point],
                        grid.widths(point)))
            .toList();
    for (int most : CANDIDATES) {
      found = closer(loudest(found, most), exposure.placement);
    }
    return loudest(found, 1);
  }

  private static boolean isCrest(Exposure exposure, int point) {
    for (int side = 0; side < 6; side++) {
      int way = side < 3 ? -1 : 1;
      int other = point + way * exposure.grid.stride(side % 3);
      if (exposure.grid.gap(point, side % 3, way) > 0
          && exposure.tissues[other] == exposure.tissues[point]
          && exposure.amplitudes[other] > exposure.amplitudes[point]) {
        return false;
      }
    }
    return exposure.amplitudes[point] > 0;
  }

  private static List<Peak> loudest(List<Peak> peaks, int most) {
    return peaks.stream()
        .collect(Collectors.groupingBy(Peak::tissue, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(
            own ->
                own.stream()
                    .sorted(Comparator.comparingDouble(Peak::amplitude).reversed())
                    .limit(most))
        .toList();
  }

  private static List<Peak> closer(List<Peak> peaks, Placement placement) {
    List<Vec3> points =
        peaks.stream()
            .flatMap(
                peak ->
                    IntStream.range(0, ROUND)
                        .mapToObj(
                            i ->
                                peak.place.plus(
                                    new Vec3(
                                        peak.reach.x() * step(i),
                                        peak.reach.y() * step(i / ACROSS),
                                        peak.reach.z() * step(i / ACROSS / ACROSS)))))
            .toList();
    Placement.Samples found = placement.sample(points);
    List<Peak> closer = new ArrayList<>();
    for (Peak peak : peaks) {
      int first = ROUND * closer.size();
      int best =
          IntStream.range(first, first + ROUND)
              .filter(i -> found.tissues()[i] == peak.tissue)
              .reduce((a, b) -> found.amplitudes()[b] > found.amplitudes()[a] ? b : a)
              .orElse(first + ROUND / 2);
      closer.add(
          new Peak(
              peak.tissue, points.get(best), found.amplitudes()[best], peak.reach.times(1.0 / 3)));
    }
    return closer;
  }

  private static double step(int index) {
    return (index % ACROSS - (ACROSS - 1) / 2.0) / 3;
  }
}
