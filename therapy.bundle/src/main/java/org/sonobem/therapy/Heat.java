package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.Vec3;

/** What a protocol does on one grid: the highest rise and the thermal dose of each point. */
final class Heat {

  /**
   * Over this temperature in °C each degree doubles the rate of the dose, and under it each
   * quadruples it.
   */
  private static final double BREAK = 43;

  final Grid grid;

  /** In K. */
  final double[] highest;

  /** The logarithm of CEM43 in minutes. */
  final double[] logDose;

  final List<Double> times = new ArrayList<>(List.of(0.0));

  /** At each of the times, the highest rise in each tissue. */
  final List<double[]> history = new ArrayList<>();

  private final TissueMaxima maxima;

  /** With so many steps in each phase. */
  Heat(HeatModel model, List<Protocol.Phase> phases, int steps, double baseline) {
    grid = model.exposure.grid;
    maxima = model.maxima;
    highest = new double[grid.count()];
    double[] rise = new double[highest.length];
    double[] dose = new double[highest.length];
    double[] before = new double[highest.length];
    history.add(maxima.of(rise));
    for (Protocol.Phase phase : phases) {
      for (int step = 0; step < steps; step++) {
        // The temperature changes fastest just after the power does.
        double seconds =
            phase.seconds()
                * (Math.pow((step + 1.0) / steps, 1.5) - Math.pow(step / (double) steps, 1.5));
        model.pennes.advance(rise, seconds, phase.power());
        model.pennes.inBatches(
            (from, to) -> {
              for (int i = from; i < to; i++) {
                dose[i] += seconds / 60 * meanRate(baseline + before[i], baseline + rise[i]);
                highest[i] = Math.max(highest[i], rise[i]);
                before[i] = rise[i];
              }
            });
        times.add(times.get(times.size() - 1) + seconds);
        history.add(maxima.of(rise));
      }
    }
    logDose = Arrays.stream(dose).map(it -> Math.log(Math.min(Float.MAX_VALUE, it))).toArray();
  }

  /** The highest of a tissue, in K; NaN if the grid misses it. */
  double rise(int tissue) {
    return history.stream().mapToDouble(it -> it[tissue]).max().orElseThrow();
  }

  /** The highest of all. */
  double rise() {
    return Arrays.stream(highest).max().orElseThrow();
  }

  /** The highest of each tissue, in minutes. */
  double[] doses() {
    return Arrays.stream(maxima.of(logDose)).map(Math::exp).toArray();
  }

  /** The place of a tissue that gets warmest; empty if the grid misses it. */
  Optional<Vec3> hottest(int tissue) {
    return Optional.of(maxima.places(highest)[tissue]).filter(point -> point >= 0).map(grid::point);
  }

  /** Of Sapareto and Dewey's R^(43 − T), while T goes evenly from one value to another. */
  static double meanRate(double from, double to) {
    if ((from - BREAK) * (to - BREAK) < 0) {
      return ((BREAK - from) * meanRate(from, BREAK) + (to - BREAK) * meanRate(BREAK, to))
          / (to - from);
    }
    double slope = Math.log(from + to > 2 * BREAK ? 2 : 4);
    double growth = slope * Math.abs(to - from);
    return Math.exp(slope * (Math.max(from, to) - BREAK))
        * (growth < 1e-3 ? 1 - growth / 2 : -Math.expm1(-growth) / growth);
  }
}
