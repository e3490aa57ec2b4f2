package org.sonobem.operators.galerkin;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.linalg.Simd;

/**
 * The inner loops for one test triangle against a {@link Strip}, by the six-point rule on both.
 *
 * <p>Kernel values are laid out by test point, trial point and lane. Results are laid out by test
 * hat ({@link #ROW} apart), operator, real and imaginary part, trial hat and lane. The test
 * triangle is an array of its six points, its normal and its three curls.
 */
interface StripLoops {
  int VALUES = SixPointRule.POINTS * Strip.SPAN;
  int ROW = 8 * Strip.HATS;
  int TEST_NORMAL = 18;
  int TEST_CURLS = 21;
  int TEST_SIZE = 30;

  /** Keeps the kernel finite in lanes that hold the test triangle itself, which weigh nothing. */
  double TINY = 1e-80;

  static StripLoops fastest() {
    return Simd.isAvailable() ? new VectorStripLoops() : new ScalarStripLoops();
  }

  void squaredDistances(double[] test, Strip strip, double[] squared);

  /** Writes (y − x)·n(y) for each test point and (x − y)·n(x) for each trial point. */
  void heights(double[] test, Strip strip, double[] ofTestPoints, double[] ofTrialPoints);

  /** Sums over the test points against each test hat, then scales by the trial point's factor. */
  void sumOverTest(double[] values, double[] trialFactors, double[] sums);

  /** Scales by the test point's factor, then sums over the test points against each test hat. */
  void sumScaledOverTest(double[] values, double[] testFactors, double[] sums);

  /** Sums over the trial points against each trial hat, and scales by the lane's factor. */
  void sumOverTrial(double[] sums, double[] laneFactors, double[] results, int at);

  /** Writes the results for D from those for V. */
  void hypersingular(double[] test, Strip strip, Complex wavenumberSquared, double[] results);

  /** Adds one row of the results to {@code row}. */
  void addRow(double[] results, int at, double[] row);
}
