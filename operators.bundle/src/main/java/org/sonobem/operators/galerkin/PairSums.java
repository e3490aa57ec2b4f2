package org.sonobem.operators.galerkin;

import org.sonobem.api.Vec3;

/**
 * Applies rules to one pair of triangles. Results are the 3 × 3 matrices of V, K and T, real part
 * first, for triangles of unit area. One thread uses it.
 */
abstract class PairSums {
  static final int SIZE = 3 * PairLoops.SUMS;
  private static final int BATCHES_BETWEEN_CHECKS = 1024;

  /** As {@link PairLoops#separations} takes it. */
  final double[] frame = new double[21];

  private final Runnable checkCancelled;
  private int batches;

  PairSums(Runnable checkCancelled) {
    this.checkCancelled = checkCancelled;
  }

  static PairSums of(Integrand integrand, Runnable checkCancelled) {
    return integrand
        .floats()
        .<PairSums>map(it -> new FloatPairSums(it, integrand.wavenumber().abs(), checkCancelled))
        .orElseGet(() -> new DoublePairSums(integrand, checkCancelled));
  }

  /** Adds a rule's sums, by the time of the next {@link #finish}. */
  abstract void add(PairRule rule, double[] sums);

  /** Adds what was held back to fill a batch. It must come before the corners move. */
  abstract void finish(double[] sums);

  final void placeNormals(Vec3 test, Vec3 trial) {
    put(5, Vec3.ZERO, trial);
    put(6, test, Vec3.ZERO);
  }

  final void placeCorners(Vec3[] test, Vec3[] trial) {
    put(0, test[0], trial[0]);
    put(1, test[1], test[0]);
    put(2, test[2], test[0]);
    put(3, trial[0], trial[1]);
    put(4, trial[0], trial[2]);
  }

  /** One coordinate of x − y for the four barycentric coordinates from {@code at} on. */
  final double separation(double[] coordinates, int at, int axis) {
    return frame[axis]
        + coordinates[at] * frame[3 + axis]
        + coordinates[at + 1] * frame[6 + axis]
        + coordinates[at + 2] * frame[9 + axis]
        + coordinates[at + 3] * frame[12 + axis];
  }

  final void countBatch() {
    if (++batches % BATCHES_BETWEEN_CHECKS == 0) {
      checkCancelled.run();
    }
  }

  private void put(int vector, Vec3 to, Vec3 from) {
    frame[3 * vector] = to.x() - from.x();
    frame[3 * vector + 1] = to.y() - from.y();
    frame[3 * vector + 2] = to.z() - from.z();
  }
}
