package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.Strip.HATS;
import static org.sonobem.operators.galerkin.Strip.WIDTH;
import static org.sonobem.operators.galerkin.StripLoops.ROW;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.operators.galerkin.FloatStripLoops.Sum;

/** Distant pairs in single precision, with three or six points on each triangle. */
final class FloatDistantPairs implements DistantPairs {
  /** The sums start with V's for one pair, and a row for the corners outside the block. */
  private static final int DISCARDED = 6 * HATS;

  private static final int[] SINGLE_LAYER = IntStream.range(0, 9).map(it -> it * WIDTH).toArray();

  /**
   * So many points on each triangle.
   *
   * @param first their place in a {@link FloatPanel}
   * @param weight the factor that the loops leave to the areas
   */
  private record Rule(int points, int first, float weight, Sum single, Sum byTest, Sum byTrial) {
    Rule(int points, int first, float weight) {
      this(
          points,
          first,
          weight,
          new Sum(points * WIDTH, WIDTH, FloatStripLoops.AREAS, 0, 0),
          new Sum(points * WIDTH, WIDTH, FloatStripLoops.TEST_HEIGHTS, WIDTH, 1),
          new Sum(WIDTH, points * WIDTH, FloatStripLoops.TRIAL_HEIGHTS, WIDTH, 1));
    }

    int values() {
      return points * points * WIDTH;
    }
  }

  private static final Rule THREE = new Rule(3, FloatPanel.THREE_POINTS, 1f / 36);
  private static final Rule SIX = new Rule(6, FloatPanel.SIX_POINTS, 1);

  private final FloatKernel kernel;
  private final FloatPanels panels;
  private final float squareRe;
  private final float squareIm;

  /** From the kernel's unit of length to metres, for each operator. */
  private final double[] scales;

  private final StripColumns columns = new StripColumns();
  private final float[] strip = new float[FloatPanel.SIZE * WIDTH];
  private final float[] areas = new float[WIDTH];
  private final float[] factors = new float[FloatStripLoops.FACTORS];
  private final float[] squared = new float[SIX.values()];
  private final float[] values = new float[4 * SIX.values()];
  private final float[] distances = new float[2 * SIX.values()];
  private final float[] nearLanes = new float[WIDTH];
  private final float[][] staticTerms;

  /** Where the sums of the test triangle go: for each corner, and for each pair of hats. */
  private final int[] corners = new int[3];

  private final int[] byTest = new int[9];
  private final int[] byTrial = new int[9];
  private int lanesOfAreas;
  private float[][] tests = {};
  private float[] rows = new float[DISCARDED + ROW];

  /** Where each open row stands in the sums, or zero. */
  private int[] open = {};

  private int[] spare = {};
  private int spareCount;

  FloatDistantPairs(FloatKernel kernel, Complex wavenumber, FloatPanels panels) {
    this.kernel = kernel;
    this.panels = panels;
    double unit = 1 / wavenumber.abs();
    Complex square = wavenumber.multiply(wavenumber).multiply(unit * unit);
    squareRe = (float) square.getReal();
    squareIm = (float) square.getImaginary();
    staticTerms = FloatStaticLoops.terms(wavenumber.multiply(unit));
    scales = new double[] {unit * unit * unit, unit * unit, unit * unit, unit};
  }

  @Override
  public void begin(BlockSums block) {
    open = new int[block.rows().vertexCount()];
    tests = new float[block.rows().size()][];
    for (int panel = 0; panel < tests.length; panel++) {
      tests[panel] = panels.of(block.rows().panel(panel));
    }
  }

  @Override
  public void beginStrip(BlockSums block, int first) {
    columns.fill(block.columns(), first);
    for (int lane = 0; lane < WIDTH; lane++) {
      float[] trial =
          panels.of(block.columns().panel(Math.min(first + lane, block.columns().size() - 1)));
      for (int i = 0; i < FloatPanel.SIZE; i++) {
        strip[i * WIDTH + lane] = trial[i];
      }
    }
    lanesOfAreas = 0;
  }

  @Override
  public void add(BlockSums block, int testPanel, int six, int three) {
    addWithRests(block, testPanel, six, three, 0, -1);
  }

  /**
   * As {@link #add}, but some of those lanes are near pairs, which get only the smooth rest of the
   * kernel that {@link StaticParts} leave.
   *
   * @param own the lane that holds the test triangle itself, if that counts half; else −1
   */
  void addWithRests(BlockSums block, int testPanel, int six, int three, int near, int own) {
    for (int corner = 0; corner < 3; corner++) {
      int row = open(block.rows().position(testPanel, corner));
      corners[corner] = row;
      for (int other = 0; other < 3; other++) {
        byTest[3 * corner + other] = row + other * WIDTH;
        byTrial[3 * other + corner] = row + other * WIDTH;
      }
    }
    if (three != 0) {
      integrate(block, tests[testPanel], THREE, three, near, own);
    }
    if (six != 0) {
      integrate(block, tests[testPanel], SIX, six, near, own);
    }
  }

  @Override
  public void close(BlockSums block, int position) {
    int row = open[position];
    if (row == 0) {
      return;
    }
    columns.add(rows, row, scales, block, position);
    FloatStripLoops.clear(rows, row);
    spare[spareCount++] = row;
    open[position] = 0;
  }

  private void integrate(BlockSums block, float[] test, Rule rule, int lanes, int near, int half) {
    if (lanes != lanesOfAreas || half >= 0) {
      for (int lane = 0; lane < WIDTH; lane++) {
        areas[lane] =
            (lanes >> lane & 1) * (lane == half ? 0.5f : 1) * strip[FloatPanel.AREA * WIDTH + lane];
      }
      lanesOfAreas = half >= 0 ? 0 : lanes;
    }
    float area = rule.weight * test[FloatPanel.AREA];
    FloatStripLoops.factors(test, strip, areas, area, rule.first, rule.points, factors);
    for (int own = rule.first; own < rule.first + 3 * rule.points; own += 9) {
      FloatStripLoops.squaredDistances(test, own, strip, rule.first, rule.points, factors, squared);
    }
    kernel.evaluate(squared, rule.values(), values);
    if ((near & lanes) != 0) {
      leaveRests(rule.values(), near);
    }
    if (block.entries(BlockSums.V) != null || block.entries(BlockSums.D) != null) {
      sum(rule, 0, rule.single, SINGLE_LAYER, 0, 3 * HATS);
      for (int lane = 0; lane < WIDTH; lane += FloatLanes.LANES) {
        FloatStripLoops.addSingleAndHypersingular(
            test, strip, squareRe, squareIm, rows, corners, lane);
      }
    }
    if (block.entries(BlockSums.K) != null) {
      sum(rule, 2, rule.byTest, byTest, 2 * HATS, HATS);
    }
    if (block.entries(BlockSums.T) != null) {
      sum(rule, 2, rule.byTrial, byTrial, 4 * HATS, HATS);
    }
  }

  private void leaveRests(int count, int lanes) {
    for (int lane = 0; lane < WIDTH; lane++) {
      nearLanes[lane] = (lanes >> lane & 1) * FloatStaticLoops.FACTOR;
    }
    FloatStaticLoops.distances(squared, count, distances);
    for (int run = 0; run < 4; run++) {
      FloatStaticLoops.subtract(distances, count, nearLanes, staticTerms[run], values, run * count);
    }
  }

  /** Sums a run of real values, and the imaginary one after it, which goes a step further. */
  private void sum(Rule rule, int run, Sum sum, int[] places, int at, int step) {
    for (int part = 0; part < 2; part++) {
      int from = (run + part) * rule.values();
      for (int lane = 0; lane < WIDTH; lane += FloatLanes.LANES) {
        if (rule.points == 3) {
          FloatStripLoops.addThree(
              values, from, factors, sum, rows, places, at + part * step, lane);
        } else {
          FloatStripLoops.addSix(values, from, factors, sum, rows, places, at + part * step, lane);
        }
      }
    }
  }

  private int open(int position) {
    if (position == Support.ABSENT) {
      return DISCARDED;
    }
    if (open[position] == 0) {
      if (spareCount == 0) {
        grow();
      }
      open[position] = spare[--spareCount];
    }
    return open[position];
  }

  private void grow() {
    int end = rows.length;
    rows = Arrays.copyOf(rows, end + end / ROW * ROW);
    spare = new int[rows.length / ROW];
    for (int row = rows.length - ROW; row >= end; row -= ROW) {
      spare[spareCount++] = row;
    }
  }
}
