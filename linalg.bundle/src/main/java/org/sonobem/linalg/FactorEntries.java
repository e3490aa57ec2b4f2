package org.sonobem.linalg;

import org.sonobem.api.ComplexVector;

/**
 * The entries of all panels of a factor, at eight bytes each. They lie in one array, in the order
 * of a solve, so that the processor fetches them ahead.
 */
interface FactorEntries {
  static FactorEntries of(int count, boolean real) {
    return real ? new Real(new double[count]) : new Narrow(new float[Math.multiplyExact(2, count)]);
  }

  /** Sets one row of the strip that starts at this entry. */
  void store(int strip, int row, double re, double im);

  void eliminate(int at, ComplexVector x, int first, int end);

  void substitute(int at, ComplexVector x, int first, int end);

  record Real(double[] values) implements FactorEntries {
    @Override
    public void store(int strip, int row, double re, double im) {
      values[strip + row] = re;
    }

    @Override
    public void eliminate(int at, ComplexVector x, int first, int end) {
      Fastest.LOOPS.eliminate(values, at, x, first, end);
    }

    @Override
    public void substitute(int at, ComplexVector x, int first, int end) {
      Fastest.LOOPS.substitute(values, at, x, first, end);
    }
  }

  /** Complex, in single precision. */
  record Narrow(float[] values) implements FactorEntries {
    @Override
    public void store(int strip, int row, double re, double im) {
      values[2 * strip + row] = (float) re;
      values[2 * strip + Loops.STRIP_ROWS + row] = (float) im;
    }

    @Override
    public void eliminate(int at, ComplexVector x, int first, int end) {
      Fastest.LOOPS.eliminate(values, 2 * at, x, first, end);
    }

    @Override
    public void substitute(int at, ComplexVector x, int first, int end) {
      Fastest.LOOPS.substitute(values, 2 * at, x, first, end);
    }
  }
}
