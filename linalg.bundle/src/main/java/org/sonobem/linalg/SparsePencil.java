package org.sonobem.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Job;
import org.sonobem.api.SparseMatrix;

/**
 * The sparse symmetric matrices M + zS, for real M and S and any complex z. They share one
 * fill-reducing ordering, found here. M must be positive definite and S semidefinite: then no
 * pivoting is needed unless z is a negative real number. Immutable.
 */
public final class SparsePencil {
  /**
   * Columns of the factor that are eliminated together, as one dense block.
   *
   * @param first the place of its first pivot
   * @param rows the places of its pivots, then of the later vertices that they touch, ascending
   * @param children the fronts whose remainders it takes up
   */
  record Front(int first, int pivots, int[] rows, List<Integer> children) {}

  /** A compact surface of 35,000 vertices takes 33; long and thin ones take less. */
  private static final double BYTES_PER_N_LOG_N = 37;

  final SparseMatrix mass;
  final SparseMatrix stiffness;
  final int[] order;
  final int[] places;
  final List<Front> fronts = new ArrayList<>();

  /** The entries of S must lie within the pattern of M. */
  public SparsePencil(SparseMatrix mass, SparseMatrix stiffness) {
    this(mass, stiffness, Job.serial());
  }

  /** The same, within a job that may be cancelled. */
  public SparsePencil(SparseMatrix mass, SparseMatrix stiffness, Job job) {
    if (mass.size() != stiffness.size()) {
      throw new IllegalArgumentException(
          "sizes " + mass.size() + " and " + stiffness.size() + " differ");
    }
    this.mass = mass;
    this.stiffness = stiffness;
    NestedDissection dissection = new NestedDissection(mass, job);
    order = dissection.order;
    places = dissection.place;
    findFronts(dissection.groupStarts());
  }

  /** About what one factorisation takes, for a surface mesh of this many vertices. */
  public static long estimateBytes(int size) {
    return (long) (BYTES_PER_N_LOG_N * size * Math.log(size + 2.0) / Math.log(2));
  }

  /**
   * Factorises M + zS. For a real z the factor is exact to rounding. Otherwise it is stored in
   * single precision, to halve the time of a solve: it is then the exact factor of a matrix within
   * about 1e-7 of the true one, which serves a preconditioner as well.
   *
   * @throws ArithmeticException if the matrix is singular
   */
  public SparseFactor factorise(Complex shift, Job job) {
    return factorise(shift, job, share -> {});
  }

  /** The same, and tells {@code done} of each further share of the work; those add up to one. */
  public SparseFactor factorise(Complex shift, Job job, DoubleConsumer done) {
    return new Multifrontal(this, shift).factorise(job, done);
  }

  private void findFronts(int[] starts) {
    int count = starts.length - 1;
    List<List<Integer>> children = new ArrayList<>();
    int[] frontAt = new int[order.length];
    for (int front = 0; front < count; front++) {
      children.add(new ArrayList<>());
      Arrays.fill(frontAt, starts[front], starts[front + 1], front);
    }
    int[] seenBy = new int[order.length];
    Arrays.fill(seenBy, -1);
    int[] found = new int[order.length];
    for (int front = 0; front < count; front++) {
      int first = starts[front];
      int size = 0;
      List<int[]> sources = new ArrayList<>();
      children.get(front).forEach(child -> sources.add(fronts.get(child).rows));
      for (int pivot = first; pivot < starts[front + 1]; pivot++) {
        seenBy[pivot] = front;
        found[size++] = pivot;
        sources.add(neighbours(pivot));
      }
      int pivots = size;
      for (int[] source : sources) {
        for (int row : source) {
          if (row >= first && seenBy[row] != front) {
            seenBy[row] = front;
            found[size++] = row;
          }
        }
      }
      Arrays.sort(found, pivots, size);
      fronts.add(new Front(first, pivots, Arrays.copyOf(found, size), children.get(front)));
      if (size > pivots) {
        children.get(frontAt[found[pivots]]).add(front);
      }
    }
  }

  private int[] neighbours(int place) {
    int from = mass.rowStart()[order[place]];
    int[] neighbours = new int[mass.rowStart()[order[place] + 1] - from];
    Arrays.setAll(neighbours, i -> places[mass.columns()[from + i]]);
    return neighbours;
  }
}
