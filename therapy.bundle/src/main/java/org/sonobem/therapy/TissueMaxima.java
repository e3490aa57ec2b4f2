package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the largest of a temperature or a dose in each tissue: between the grid's points too, and
 * on the interfaces, where a brain's usually is.
 */
final class TissueMaxima {

  /** An interface between two neighbours. Its value has this share of the second one's. */
  private record Crossing(int first, int second, double share) {}

  private final Exposure exposure;
  private final int count;
  private final List<Crossing> crossings = new ArrayList<>();

  /** With the thermal resistance from each point to its interface. */
  TissueMaxima(Exposure exposure, IntToDoubleFunction resistance) {
    this.exposure = exposure;
    count = exposure.placement.tissues.size();
    int[] tissues = exposure.tissues;
    for (int axis = 0; axis < 3; axis++) {
      for (int point = 0, next = exposure.grid.stride(axis);
          next < tissues.length;
          point++, next++) {
        if (tissues[point] != tissues[next] && exposure.grid.gap(point, axis, 1) > 0) {

          double near = resistance.applyAsDouble(point);
          double far = resistance.applyAsDouble(next);
          if (Double.isFinite(near + far) && near + far > 0) {
            crossings.add(new Crossing(point, next, near / (near + far)));
          }
        }
      }
    }
  }

  /** NaN for a tissue that does not matter, or has no point. */
  double[] of(double[] values) {
    double[] maxima =
        Arrays.stream(places(values))
            .mapToDouble(
                point ->
                    point < 0 || !exposure.placement.matters(exposure.tissues[point])
                        ? Double.NaN
                        : summit(values, point))
            .toArray();
    for (Crossing crossing : crossings) {
      double value =
          values[crossing.first]
              + crossing.share * (values[crossing.second] - values[crossing.first]);
      for (int tissue :
          new int[] {exposure.tissues[crossing.first], exposure.tissues[crossing.second]}) {
        maxima[tissue] = Math.max(maxima[tissue], value);
      }
    }
    return maxima;
  }

  /** The point of each tissue that has the largest value; −1 if it has no point. */
  int[] places(double[] values) {
    int[] best = new int[count];
    Arrays.fill(best, -1);
    for (int point = 0; point < values.length; point++) {
      int tissue = exposure.tissues[point];
      if (tissue != Placement.NONE && (best[tissue] < 0 || values[point] > values[best[tissue]])) {
        best[tissue] = point;
      }
    }
    return best;
  }

  /** With what a parabola adds along each axis on which the point's tissue goes on. */
  private double summit(double[] values, int point) {
    Grid grid = exposure.grid;
    double summit = values[point];
    for (int axis = 0; axis < 3; axis++) {
      double back = grid.gap(point, axis, -1);
      double ahead = grid.gap(point, axis, 1);
      int stride = grid.stride(axis);
      if (back * ahead > 0
          && exposure.tissues[point - stride] == exposure.tissues[point]
          && exposure.tissues[point + stride] == exposure.tissues[point]) {
        double up = (values[point] - values[point - stride]) / back;
        double down = (values[point] - values[point + stride]) / ahead;
        summit +=
            up + down > 0
                ? Math.pow(up * ahead - down * back, 2) / (4 * (up + down) * (back + ahead))
                : 0;
      }
    }
    return summit;
  }
}
