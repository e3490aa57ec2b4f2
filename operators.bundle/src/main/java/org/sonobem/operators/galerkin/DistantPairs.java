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
import org.sonobem.api.operator.BoundaryOperator;

/**
 * Integrates test triangles against a strip of distant trial triangles. One evaluation of the
 * kernel serves all four operators. A row is summed lane by lane until its vertex's last triangle,
 * and only then scattered into the block.
 */
final class DistantPairs {
  private final Integrand integrand;
  private final Complex wavenumberSquared;
  private final StripLoops loops = StripLoops.fastest();
  private final double[] squared = new double[VALUES];
  private final ComplexVector value = new ComplexVector(VALUES);
  private final ComplexVector slope = new ComplexVector(VALUES);
  private final double[] ones = new double[SPAN];
  private final double[] testHeights = new double[SPAN];
  private final double[] trialHeights = new double[SPAN];
  private final double[] sums = new double[3 * SPAN];
  private final double[] results = new double[3 * ROW];
  private final Deque<double[]> spareRows = new ArrayDeque<>();
  private double[] @Nullable [] openRows = new double[0][];

  DistantPairs(Integrand integrand) {
    this.integrand = integrand;
    wavenumberSquared = integrand.wavenumberSquared();
    Arrays.fill(ones, 1);
  }

  /** A test triangle as {@link StripLoops} takes it. */
  static double[] describe(Panel panel) {
    double[] test = new double[StripLoops.TEST_SIZE];
    for (int point = 0; point < SixPointRule.POINTS; point++) {
      Strip.put(test, 3 * point, 1, SixPointRule.point(panel, point));
    }
    Strip.put(test, StripLoops.TEST_NORMAL, 1, panel.normal());
    for (int corner = 0; corner < 3; corner++) {
      Strip.put(test, StripLoops.TEST_CURLS + 3 * corner, 1, panel.curls()[corner]);
    }
    return test;
  }

  void begin(Block block) {
    openRows = new double[block.rows().vertexCount()][];
  }

  /** Adds one test triangle; {@code areas} has both areas' product, or zero to skip a lane. */
  void add(Block block, int testPanel, double[] test, Strip strip, double[] areas) {
    integrate(block, test, strip, areas);
    for (int corner = 0; corner < 3; corner++) {
      int position = block.rows().position(testPanel, corner);
      if (position != Support.ABSENT) {
        double[] row = openRows[position];
        if (row == null) {
          row = spareRows.isEmpty() ? new double[ROW] : spareRows.pop();
          openRows[position] = row;
        }
        loops.addRow(results, corner * ROW, row);
        if (block.rows().isLast(testPanel, position)) {
          close(block, position, strip);
        }
      }
    }
  }

  /** Scatters the rows that are still open. */
  void endStrip(Block block, Strip strip) {
    for (int position = 0; position < openRows.length; position++) {
      close(block, position, strip);
    }
  }

  private void integrate(Block block, double[] test, Strip strip, double[] areas) {
    loops.squaredDistances(test, strip, squared);
    integrand.evaluate(squared, VALUES, value, slope);
    loops.heights(test, strip, testHeights, trialHeights);
    for (int part = 0; part < 2; part++) {
      double[] slopes = part == 0 ? slope.re() : slope.im();
      if (block.wants(BoundaryOperator.V) || block.wants(BoundaryOperator.D)) {
        loops.sumOverTest(part == 0 ? value.re() : value.im(), ones, sums);
        loops.sumOverTrial(sums, areas, results, part * HATS);
      }
      if (block.wants(BoundaryOperator.K)) {
        loops.sumScaledOverTest(slopes, testHeights, sums);
        loops.sumOverTrial(sums, areas, results, (2 + part) * HATS);
      }
      if (block.wants(BoundaryOperator.T)) {
        loops.sumOverTest(slopes, trialHeights, sums);
        loops.sumOverTrial(sums, areas, results, (4 + part) * HATS);
      }
    }
    if (block.wants(BoundaryOperator.D)) {
      loops.hypersingular(test, strip, wavenumberSquared, results);
    }
  }

  private void close(Block block, int position, Strip strip) {
    double[] row = openRows[position];
    if (row == null) {
      return;
    }
    int start = position * block.columns().vertexCount();
    for (int slot = 0; slot < 4; slot++) {
      ComplexVector matrix = block.matrix(slot);
      if (matrix != null) {
        scatter(row, 2 * slot * HATS, strip.columns, matrix.re(), matrix.im(), start);
      }
    }
    Arrays.fill(row, 0);
    spareRows.push(row);
    openRows[position] = null;
  }

  private static void scatter(
      double[] row, int from, int[] columns, double[] re, double[] im, int start) {
    for (int i = 0; i < HATS; i++) {
      if (columns[i] != Support.ABSENT) {
        re[start + columns[i]] += row[from + i];
        im[start + columns[i]] += row[from + HATS + i];
      }
    }
  }
}
