package org.sonobem.linalg.block;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sonobem.api.operator.LowRank;
import org.sonobem.linalg.block.JointLayout.Pole;

/**
 * Low-rank factors as stored: the large terms in floats or doubles, the small ones in sixteen bits.
 */
@SuppressWarnings("deprecation")
public final class LowRankBlock implements SymmetricBlock, Slabs.Block {
  /** The part of the tolerance that rounding the narrow terms may take. */
  private static final double ROUNDING_SHARE = 0.6;

  private static final int OVERHEAD_BYTES = 400;

  private record Terms(PackedColumns left, PackedColumns right) {}

  private final int entriesPerVertex;
  private final List<Terms> groups = new ArrayList<>(2);

  /**
   * Stores the factors of a block of [V, sK; sT, −s²D], without the scaling by s.
   *
   * @throws ArithmeticException if they are not finite
   */
  public LowRankBlock(LowRank factors, double tolerance, List<Pole> poles, double dipoleScale) {
    entriesPerVertex = poles.size();
    double even = poles.get(0) == Pole.DIPOLE ? 1 / dipoleScale : 1;
    double odd = poles.contains(Pole.DIPOLE) ? 1 / dipoleScale : 1;
    int wide = wideCount(factors, tolerance);
    pack(factors, 0, wide, widePrecision(tolerance), even, odd);
    pack(factors, wide, factors.rank(), Precision.SHORT, even, odd);
  }

  /** For everything but the small terms. */
  public static Precision widePrecision(double tolerance) {
    return tolerance >= 10 * Precision.SINGLE.error() ? Precision.SINGLE : Precision.DOUBLE;
  }

  @Override
  public long bytes() {
    return OVERHEAD_BYTES + columns().stream().mapToLong(PackedColumns::bytes).sum();
  }

  @Override
  public List<PackedColumns> columns() {
    return groups.stream().flatMap(terms -> Stream.of(terms.right(), terms.left())).toList();
  }

  @Override
  public void addProduct(WorkVector x, WorkVector y, int row, int column, Scratch scratch) {
    for (Terms terms : groups) {
      double[] pairs = scratch.pairs(terms.left().count());
      terms.right().dots(x, column * entriesPerVertex, pairs, scratch);
      terms.left().sweep(x, y, row * entriesPerVertex, pairs, scratch);
      terms.right().add(y, column * entriesPerVertex, pairs, scratch);
    }
  }

  @Override
  public void addProducts(Slabs x, Slabs y, int row, int column, Slabs.Workspace space) {
    for (Terms terms : groups) {
      space.left.take(terms.left());
      space.right.take(terms.right());
      for (int slab = 0; slab < x.slabs.length; slab++) {
        float[] ofColumns = space.zeros(0, terms.left().count());
        float[] ofRows = space.zeros(1, terms.left().count());
        space.right.addDots(x.slabs[slab], column * entriesPerVertex, ofColumns, 0);
        space.left.addDots(x.slabs[slab], row * entriesPerVertex, ofRows, 0);
        space.left.addColumns(ofColumns, 0, y.slabs[slab], row * entriesPerVertex);
        space.right.addColumns(ofRows, 0, y.slabs[slab], column * entriesPerVertex);
      }
    }
  }

  /** How many leading terms must be wide: an even number, as columns are stored in pairs. */
  private static int wideCount(LowRank factors, double tolerance) {
    double[] tail = new double[factors.rank() + 1];
    for (int term = factors.rank() - 1; term >= 0; term--) {
      double size = factors.left().get(term).norm() * factors.right().get(term).norm();
      tail[term] = tail[term + 1] + size * size;
    }
    if (!Double.isFinite(tail[0])) {
      throw new ArithmeticException("its factors are not finite");
    }
    double narrowPart = ROUNDING_SHARE * tolerance / (Math.sqrt(2) * Precision.SHORT.error());
    int wide = 0;
    while (wide < factors.rank() && tail[wide] > narrowPart * narrowPart * tail[0]) {
      wide = Math.min(wide + 2, factors.rank());
    }
    return wide;
  }

  private void pack(
      LowRank factors, int from, int to, Precision precision, double even, double odd) {
    if (from == to) {
      return;
    }
    PackedColumns left = new PackedColumns(precision, to - from, factors.left().get(0).size());
    PackedColumns right = new PackedColumns(precision, to - from, factors.right().get(0).size());
    for (int term = from; term < to; term++) {
      // The right factor is made of unit length, to keep the sums between the two in float's range.
      double length = Math.max(factors.right().get(term).norm(), Double.MIN_NORMAL);
      left.set(term - from, factors.left().get(term), 0, even * length, odd / even);
      right.set(term - from, factors.right().get(term), 0, even / length, odd / even);
    }
    groups.add(new Terms(left, right));
  }
}
