package org.sonobem.therapy;

import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;

/**
 * Pennes's equation for the rise T over the blood's temperature, ρc ∂T/∂t = ∇·k∇T − wρ'c'T + Q, by
 * finite volumes. No heat leaves through the grid's faces, or through a cell that has no capacity.
 */
final class Pennes {

  /** The density of blood times its heat capacity, in J/m³/K. */
  static final double BLOOD = 1050 * 3617;

  private static final int BATCH = 1 << 14;

  /**
   * What fills a cell.
   *
   * @param capacity ρc, in J/m³/K
   * @param heating Q at full power, in W/m³
   */
  record Cell(double capacity, double perfusion, double heating) {
    static final Cell INSULATOR = new Cell(0, 0, 0);
  }

  private final Grid grid;
  private final Job job;

  /** For each axis, the conductance from each cell to the next, in W/K. */
  private final float[][] links;

  /** One over each cell's capacity in J/K. */
  private final float[] yields;

  /** In 1/s, and in K/s. */
  private final float[] sinks;

  private final float[] sources;

  /** The longest step that Euler's method could take. */
  private final double explicit;

  private final double[][] stages;

  /** With the conductivity on the way between any two neighbours, in W/m/K. */
  Pennes(
      Grid grid,
      IntFunction<Cell> cells,
      ToDoubleBiFunction<Integer, Integer> conductivity,
      Job job) {
    this.grid = grid;
    this.job = job;
    int count = grid.count();
    links = new float[3][count];
    yields = new float[count];
    sinks = new float[count];
    sources = new float[count];
    stages = new double[4][count];

    inBatches(
        (from, to) ->
            IntStream.range(from, to)
                .forEach(
                    i -> {
                      Cell cell = cells.apply(i);
                      if (cell.capacity > 0) {

                        yields[i] = (float) (1 / (cell.capacity * volume(i)));
                        sinks[i] = (float) (cell.perfusion * BLOOD / cell.capacity);
                        sources[i] = (float) (cell.heating / cell.capacity);
                      }
                    }));
    inBatches(
        (from, to) ->
            IntStream.range(3 * from, 3 * to)
                .forEach(
                    entry -> {
                      int i = entry / 3;
                      int axis = entry % 3;
                      double gap = grid.gap(i, axis, 1);
                      links[axis][i] =
                          gap == 0
                              ? 0
                              : (float)
                                  (volume(i)
                                      / grid.widths(i).get(axis)
                                      / gap
                                      * conductivity.applyAsDouble(i, i + grid.stride(axis)));
                    }));
    explicit =
        1
            / IntStream.range(0, count)
                .mapToDouble(
                    i ->
                        sinks[i]
                            + yields[i]
                                * IntStream.range(0, 3)
                                    .mapToDouble(
                                        axis ->
                                            links[axis][i]
                                                + links[axis][Math.max(0, i - grid.stride(axis))])
                                    .sum())
                .max()
                .orElseThrow();
  }

  /** The fastest that any cell warms at full power, in K/s. */
  double steepest() {
    return IntStream.range(0, sources.length).mapToDouble(i -> sources[i]).max().orElseThrow();
  }

  /** How many sweeps of the grid a step takes. */
  private int stages(double seconds) {
    return (int) Math.max(2, Math.ceil(Math.sqrt(2.25 + 4.4 * seconds / explicit) - 0.5));
  }

  /**
   * Takes one step of any length, by the second-order Runge–Kutta–Legendre method of Meyer, Balsara
   * and Aslam (2014).
   */
  void advance(double[] rise, double seconds, double power) {
    int count = stages(seconds);
    double scale = 4 * seconds / (count * (count + 1.0) - 2);
    double[] first = stages[3];
    inBatches(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            first[i] = scale * rate(rise, i, power);
            stages[0][i] = rise[i];
            stages[1][i] = rise[i] + first[i] / 3;
          }
        });
    for (int stage = 2; stage <= count; stage++) {
      double mu = (2 - 1.0 / stage) * weight(stage) / weight(stage - 1);
      double nu = -(1 - 1.0 / stage) * weight(stage) / weight(stage - 2);
      double gamma = (weight(stage - 1) - 1) * mu;
      double[] last = stages[(stage - 1) % 3];
      double[] before = stages[(stage - 2) % 3];
      double[] next = stage == count ? rise : stages[stage % 3];
      inBatches(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              next[i] =
                  mu * (last[i] + scale * rate(last, i, power))
                      + nu * before[i]
                      + (1 - mu - nu) * rise[i]
                      + gamma * first[i];
            }
          });
    }
  }

  private static double weight(int stage) {
    return stage < 2 ? 1.0 / 3 : (stage * (stage + 1.0) - 2) / (2.0 * stage * (stage + 1));
  }

  private double rate(double[] rise, int i, double power) {
    double flow = 0;
    for (int axis = 0; axis < 3; axis++) {
      // The last cell of a row has no link, so the row's ends need no care.
      int stride = grid.stride(axis);
      flow += i + stride < rise.length ? links[axis][i] * (rise[i + stride] - rise[i]) : 0;
      flow += i >= stride ? links[axis][i - stride] * (rise[i - stride] - rise[i]) : 0;
    }
    return yields[i] * flow - sinks[i] * rise[i] + power * sources[i];
  }

  private double volume(int point) {
    Vec3 widths = grid.widths(point);
    return widths.x() * widths.y() * widths.z();
  }

  /** Work on the cells from one to just before another. */
  interface Batch {
    void run(int from, int to);
  }

  void inBatches(Batch batch) {
    job.forEach(
        (yields.length + BATCH - 1) / BATCH,
        (i, worker) -> batch.run(i * BATCH, Math.min(yields.length, (i + 1) * BATCH)));
  }
}
