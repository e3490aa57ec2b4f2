package org.sonobem.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;

/**
 * A growing basis under classical Gram–Schmidt with delayed reorthogonalisation. The newest vector
 * has been projected once; its second projection shares the two passes over memory that the next
 * vector needs anyway. So the basis is orthonormal to rounding, and is read twice a step, not four
 * times. Results do not depend on the number of threads.
 */
public final class OrthonormalBasis {
  /** Two vectors of this many rows stay in a core's cache while the basis streams past. */
  private static final int BLOCK_ROWS = 8192;

  private static final int MIN_BLOCK_ROWS = 512;
  private static final int MIN_BLOCKS = 12;

  /** Below this many entries, waking another thread costs more than it saves. */
  private static final long PARALLEL_ENTRIES = 200_000;

  /**
   * The coefficients of two vectors in the basis, as it is after a step.
   *
   * @param previous of what was the newest vector; the last one is real, and is near 1 unless that
   *     vector was mostly rounding error
   * @param added of the new vector; the last one is real, and is 0 if it lay in the span
   */
  public record Step(ComplexVector previous, ComplexVector added) {}

  private final List<ComplexVector> vectors = new ArrayList<>();
  private final int rows;
  private final int blockRows;

  /** Starts with the direction of a vector that is not zero. */
  public OrthonormalBasis(ComplexVector first) {
    rows = first.size();
    blockRows = Math.max(MIN_BLOCK_ROWS, Math.min(BLOCK_ROWS, (rows / MIN_BLOCKS + 8) & -8));
    vectors.add(first.copy());
    Vectors.scale(newest(), 1 / first.norm());
  }

  public int size() {
    return vectors.size();
  }

  /** The live newest vector, of length one. The next step changes it a little. */
  public ComplexVector newest() {
    return vectors.get(vectors.size() - 1);
  }

  /** Takes over the vector, and makes what is new in it the newest. */
  public Step add(ComplexVector vector, Job job) {
    int settled = vectors.size() - 1;
    ComplexVector pending = newest();
    Loops.Pair both = new Loops.Pair(pending, vector);
    double[] dots = dots(both, job);
    ComplexVector previous = new ComplexVector(settled + 1);
    ComplexVector added = new ComplexVector(settled + 2);
    double squaredLength = dots[4 * settled];
    Complex overlap = Complex.ofCartesian(dots[4 * settled + 2], dots[4 * settled + 3]);
    for (int i = 0; i < settled; i++) {
      previous.set(i, Complex.ofCartesian(dots[4 * i], dots[4 * i + 1]));
      added.set(i, Complex.ofCartesian(dots[4 * i + 2], dots[4 * i + 3]));
      squaredLength -= previous.get(i).norm();
      overlap = overlap.subtract(previous.get(i).conj().multiply(added.get(i)));
    }
    double length = Math.sqrt(Math.max(squaredLength, Math.ulp(1.0)));
    previous.re()[settled] = length;
    added.set(settled, overlap.divide(length));

    Arrays.fill(dots, 4 * settled, dots.length, 0);
    forEachBlock(
        job,
        (block, from, to) -> {
          for (int i = 0; i < settled; i += 2) {
            Fastest.LOOPS.subtractFour(pair(i, settled), both, from, to, dots, 4 * i);
          }
        });
    Vectors.scale(pending, 1 / length);
    Vectors.addScaled(vector, added.get(settled).negate(), pending);
    double remainder = Math.sqrt(Vectors.dot(vector, vector).getReal());
    added.re()[settled + 1] = remainder;
    Vectors.scale(vector, remainder > 0 ? 1 / remainder : 0);
    vectors.add(vector);
    return new Step(previous, added);
  }

  /** Adds to {@code sum} the first vectors, each times its coefficient. */
  public void addCombination(ComplexVector sum, ComplexVector coefficients, Job job) {
    forEachBlock(
        job,
        (block, from, to) -> {
          for (int i = 0; i < coefficients.size(); i++) {
            Vectors.addScaled(sum, from, coefficients.get(i), vectors.get(i), from, to - from);
          }
        });
  }

  /** For each basis vector q, the parts of qᴴu and qᴴw. */
  private double[] dots(Loops.Pair both, Job job) {
    double[][] parts = new double[blockCount()][4 * (vectors.size() + 1)];
    forEachBlock(
        job,
        (block, from, to) -> {
          for (int i = 0; i < vectors.size(); i += 2) {
            Fastest.LOOPS.addFourDots(pair(i, vectors.size()), both, from, to, parts[block], 4 * i);
          }
        });
    for (int block = 1; block < parts.length; block++) {
      for (int i = 0; i < parts[0].length; i++) {
        parts[0][i] += parts[block][i];
      }
    }
    return parts[0];
  }

  /** Basis vectors go in pairs, to halve the work on u and w. An odd one out is its own partner. */
  private Loops.Pair pair(int first, int count) {
    return new Loops.Pair(vectors.get(first), vectors.get(Math.min(first + 1, count - 1)));
  }

  private interface BlockTask {
    void run(int block, int from, int to);
  }

  private int blockCount() {
    return (rows + blockRows - 1) / blockRows;
  }

  private void forEachBlock(Job job, BlockTask task) {
    IntConsumer step =
        block -> task.run(block, block * blockRows, Math.min(rows, (block + 1) * blockRows));
    if ((long) rows * vectors.size() < PARALLEL_ENTRIES) {
      IntStream.range(0, blockCount()).forEach(step);
    } else {
      job.forEach(blockCount(), (block, worker) -> step.accept(block));
    }
  }
}
