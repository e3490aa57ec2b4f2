package org.sonobem.linalg;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;

/** The eigenvalues of a general complex matrix, by shifted QR sweeps over its Hessenberg form. */
public final class Eigenvalues {
  private static final int SWEEPS_BEFORE_ODD_SHIFT = 10;
  private static final int MAX_SWEEPS = 300;

  private final DenseMatrix matrix;
  private final double negligible;

  /** Rotation i is [c, s; −conj s, c] on rows i and i + 1. */
  private final double[] cosines;

  private final ComplexVector sines;

  private Eigenvalues(DenseMatrix hessenberg) {
    matrix = hessenberg;
    int size = matrix.size();
    cosines = new double[size];
    sines = new ComplexVector(size);
    DoubleStream norms = IntStream.range(0, size).mapToDouble(i -> matrix.column(i).norm());
    negligible = Math.ulp(1.0) * norms.average().orElse(0);
  }

  /**
   * All eigenvalues, by ascending real part. Overwrites the matrix.
   *
   * @throws ArithmeticException if an entry is not finite
   */
  public static List<Complex> of(DenseMatrix matrix, Job job) {
    if (!matrix.isFinite()) {
      throw new ArithmeticException("the matrix has an entry that is not finite");
    }
    Hessenberg.reduce(matrix, job);
    Eigenvalues iteration = new Eigenvalues(matrix);
    for (int last = matrix.size() - 1; last > 0; last--) {
      iteration.isolate(last, job);
      job.monitor()
          .progress("finding eigenvalues", 1 - Math.pow((last - 1.0) / matrix.size(), 3), "");
    }
    return IntStream.range(0, matrix.size())
        .mapToObj(i -> iteration.entry(i, i))
        .sorted(
            Comparator.comparingDouble(Complex::getReal).thenComparingDouble(Complex::getImaginary))
        .toList();
  }

  /** Sweeps until this diagonal entry is an eigenvalue. */
  private void isolate(int last, Job job) {
    for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
      job.checkCancelled();
      int first = last;
      while (first > 0 && !splitsAbove(first)) {
        first--;
      }
      if (first > 0) {
        matrix.column(first - 1).set(first, Complex.ZERO);
      }
      if (first == last) {
        return;
      }
      // Some matrices, such as permutations, would keep the usual shift cycling.
      sweep(
          first,
          last,
          sweep % SWEEPS_BEFORE_ODD_SHIFT == 0
              ? entry(last, last).add(Complex.ofPolar(0.75 * entry(last, last - 1).abs(), sweep))
              : nearestEigenvalueOfCorner(last));
    }
    throw new ArithmeticException("the QR iteration did not converge");
  }

  private boolean splitsAbove(int row) {
    double neighbours = magnitude(row, row) + magnitude(row - 1, row - 1);
    return magnitude(row, row - 1) <= Math.max(negligible, Math.ulp(1.0) * neighbours);
  }

  private Complex nearestEigenvalueOfCorner(int last) {
    Complex corner = entry(last, last);
    Complex coupling = entry(last, last - 1).multiply(entry(last - 1, last));
    Complex half = entry(last - 1, last - 1).subtract(corner).divide(2);
    Complex root = half.multiply(half).add(coupling).sqrt();
    Complex larger =
        half.add(root).abs() >= half.subtract(root).abs() ? half.add(root) : half.subtract(root);
    return larger.abs() == 0 ? corner : corner.subtract(coupling.divide(larger));
  }

  /** H − σ = QR, then H = RQ + σ, in one walk along the columns of the active block. */
  private void sweep(int first, int last, Complex shift) {
    addToDiagonal(first, last, shift.negate());
    for (int column = first; column <= last; column += 2) {
      ComplexVector left = matrix.column(column);
      if (column < last) {
        ComplexVector right = matrix.column(column + 1);
        rotateRowsOfBoth(left, right, first, column);
        finishColumn(column, first, last);
        rotateRow(right.re(), right.im(), column);
        finishColumn(column + 1, first, last);
      } else {
        for (int row = first; row < column; row++) {
          rotateRow(left.re(), left.im(), row);
        }
        finishColumn(column, first, last);
      }
    }
    addToDiagonal(first, last, shift);
  }

  /** Finds the rotation that clears the column, and applies the one before from the right. */
  private void finishColumn(int column, int first, int last) {
    ComplexVector entries = matrix.column(column);
    if (column < last) {
      Complex upper = entries.get(column);
      Complex lower = entries.get(column + 1);
      double length = Math.hypot(upper.abs(), lower.abs());
      Complex phase = upper.abs() == 0 ? Complex.ONE : upper.divide(upper.abs());
      cosines[column] = upper.abs() / length;
      sines.set(column, phase.multiply(lower.conj()).divide(length));
      entries.set(column, phase.multiply(length));
      entries.set(column + 1, Complex.ZERO);
    }
    if (column > first) {
      int left = column - 1;
      Fastest.LOOPS.rotate(
          matrix.column(left), entries, first, column + 1, cosines[left], sines.get(left));
    }
  }

  /** Each rotation waits for the one before, so two columns take no longer than one. */
  private void rotateRowsOfBoth(ComplexVector x, ComplexVector y, int from, int to) {
    double[] xRe = x.re();
    double[] xIm = x.im();
    double[] yRe = y.re();
    double[] yIm = y.im();
    double aRe = xRe[from];
    double aIm = xIm[from];
    double bRe = yRe[from];
    double bIm = yIm[from];
    for (int row = from; row < to; row++) {
      double c = cosines[row];
      double sRe = sines.re()[row];
      double sIm = sines.im()[row];
      double re = xRe[row + 1];
      double im = xIm[row + 1];
      xRe[row] = c * aRe + (sRe * re - sIm * im);
      xIm[row] = c * aIm + (sRe * im + sIm * re);
      double next = c * re - (sRe * aRe + sIm * aIm);
      aIm = c * im - (sRe * aIm - sIm * aRe);
      aRe = next;
      re = yRe[row + 1];
      im = yIm[row + 1];
      yRe[row] = c * bRe + (sRe * re - sIm * im);
      yIm[row] = c * bIm + (sRe * im + sIm * re);
      next = c * re - (sRe * bRe + sIm * bIm);
      bIm = c * im - (sRe * bIm - sIm * bRe);
      bRe = next;
    }
    xRe[to] = aRe;
    xIm[to] = aIm;
    yRe[to] = bRe;
    yIm[to] = bIm;
  }

  private void rotateRow(double[] re, double[] im, int row) {
    double c = cosines[row];
    double sRe = sines.re()[row];
    double sIm = sines.im()[row];
    double upperRe = re[row];
    double upperIm = im[row];
    re[row] = c * upperRe + (sRe * re[row + 1] - sIm * im[row + 1]);
    im[row] = c * upperIm + (sRe * im[row + 1] + sIm * re[row + 1]);
    re[row + 1] = c * re[row + 1] - (sRe * upperRe + sIm * upperIm);
    im[row + 1] = c * im[row + 1] - (sRe * upperIm - sIm * upperRe);
  }

  private void addToDiagonal(int first, int last, Complex value) {
    for (int i = first; i <= last; i++) {
      matrix.column(i).set(i, entry(i, i).add(value));
    }
  }

  private Complex entry(int row, int column) {
    return matrix.column(column).get(row);
  }

  private double magnitude(int row, int column) {
    return Math.abs(matrix.column(column).re()[row]) + Math.abs(matrix.column(column).im()[row]);
  }
}
