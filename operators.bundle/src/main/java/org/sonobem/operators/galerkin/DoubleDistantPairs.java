package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.Strip.HATS;
import static org.sonobem.operators.galerkin.Strip.SPAN;
import static org.sonobem.operators.galerkin.StripLoops.ROW;
import static org.sonobem.operators.galerkin.StripLoops.VALUES;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;

/** Distant pairs in double precision, always with six points on each triangle. */
final class DoubleDistantPairs implements DistantPairs {
  private final Strip strip = new Strip();
  private final StripColumns columns = new StripColumns();
  private final double[] trialAreas = new double[Strip.WIDTH];
  private final double[] areas = new double[Strip.WIDTH];
  private double[][] tests = {};
  private final Integrand integrand;
  private final Complex wavenumberSquared;
  private final StripLoops loops = StripLoops.fastest();
  private final double[] squared = new double[VALUES];
  private final ComplexVector value = new ComplexVector(VALUES);
  private final ComplexVector slope = new ComplexVector(VALUES);
  private final double[] ones = new double[SPAN];
  private final double[] testHeights = new double[SPAN];
  private final double[] trialHeights = new double[SPAN];
  private final double[][] singleLayer = new double[3][2 * HATS];
  private final double[][] rows = new double[3][];

  /** Takes the sums of corners outside the block. */
  private final double[] discarded = new double[ROW];

  private final Deque<double[]> spareRows = new ArrayDeque<>();
  private double[] @Nullable [] openRows = new double[0][];

  DoubleDistantPairs(Integrand integrand) {
    this.integrand = integrand;
    wavenumberSquared = integrand.wavenumberSquared();
    Arrays.fill(ones, 1);
  }

  /** A test triangle as {@link StripLoops} takes it. */
  private static double[] describe(Panel panel) {
    double[] test = Arrays.copyOf(SixPointRule.points(panel), StripLoops.TEST_SIZE);
    Strip.put(test, StripLoops.TEST_NORMAL, 1, panel.normal());
    for (int corner = 0; corner < 3; corner++) {
      Strip.put(test, StripLoops.TEST_CURLS + 3 * corner, 1, panel.curls()[corner]);
    }
    return test;
  }

  @Override
  public void begin(BlockSums block) {
    openRows = new double[block.rows().vertexCount()][];
    tests = new double[block.rows().size()][];
    Arrays.setAll(tests, panel -> describe(block.rows().panel(panel)));
  }

  @Override
  public void beginStrip(BlockSums block, int first) {
    strip.fill(block.columns(), first);
    columns.fill(block.columns(), first);
    for (int lane = 0; lane < Math.min(Strip.WIDTH, block.columns().size() - first); lane++) {
      trialAreas[lane] = block.columns().panel(first + lane).area();
    }
  }

  @Override
  public void add(BlockSums block, int testPanel, int six, int three) {
    for (int corner = 0; corner < 3; corner++) {
      rows[corner] = open(block.rows().position(testPanel, corner));
    }
    double area = block.rows().panel(testPanel).area();
    for (int lane = 0; lane < Strip.WIDTH; lane++) {
      areas[lane] = ((six | three) >> lane & 1) * area * trialAreas[lane];
    }
    integrate(block, tests[testPanel]);
  }

  private void integrate(BlockSums block, double[] test) {
    loops.squaredDistances(test, strip, squared);
    integrand.evaluate(squared, VALUES, value, slope);
    loops.heights(test, strip, testHeights, trialHeights);
    if (block.entries(BlockSums.V) != null || block.entries(BlockSums.D) != null) {
      loops.addSums(value.re(), ones, ones, areas, singleLayer, 0, 0);
      loops.addSums(value.im(), ones, ones, areas, singleLayer, HATS, 0);
      loops.addSingleAndHypersingular(test, strip, wavenumberSquared, singleLayer, rows);
    }
    if (block.entries(BlockSums.K) != null) {
      loops.addSums(slope.re(), testHeights, ones, areas, rows, 2 * HATS, 1);
      loops.addSums(slope.im(), testHeights, ones, areas, rows, 3 * HATS, 1);
    }
    if (block.entries(BlockSums.T) != null) {
      loops.addSums(slope.re(), ones, trialHeights, areas, rows, 4 * HATS, 1);
      loops.addSums(slope.im(), ones, trialHeights, areas, rows, 5 * HATS, 1);
    }
  }

  private double[] open(int position) {
    if (position == Support.ABSENT) {
      return discarded;
    }
    double[] row = openRows[position];
    if (row == null) {
      row = spareRows.isEmpty() ? new double[ROW] : spareRows.pop();
      openRows[position] = row;
    }
    return row;
  }

  @Override
  public void close(BlockSums block, int position) {
    double[] row = openRows[position];
    if (row == null) {
      return;
    }
    columns.add(row, block, position);
    Arrays.fill(row, 0);
    spareRows.push(row);
    openRows[position] = null;
  }
}
