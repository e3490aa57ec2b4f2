package org.sonobem.linalg.block;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The product of a matrix of floats with a slab, whose vectors lie across the lanes. */
final class SlabLoops {
  /** The rows of a product that stay in the registers. */
  static final int ROWS = 4;

  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** Casting to it tells the compiler a vector's class, without which a store allocates. */
  private static final Class<? extends FloatVector> EXACT = FloatVector.zero(SPECIES).getClass();

  private SlabLoops() {}

  /** Adds consecutive sums to some entries of a slab. */
  static void scatter(float[] sums, int[] entries, float[] slab) {
    for (int i = 0; i < 2 * entries.length; i++) {
      int at = LANES * (2 * entries[i >> 1] + (i & 1));
      EXACT
          .cast(fromArray(SPECIES, slab, at).add(fromArray(SPECIES, sums, LANES * i)))
          .intoArray(slab, at);
    }
  }

  /**
   * Adds to four rows of sums.
   *
   * @param entries pairs (re, im), from the first on
   * @param across from an entry to that of the next row
   * @param along from an entry to that of the next column
   */
  static void addProduct(
      float[] entries,
      int first,
      int across,
      int along,
      int columns,
      float[] slab,
      int slabAt,
      float[] sums,
      int sumsAt) {
    FloatVector re0 = fromArray(SPECIES, sums, sumsAt);
    FloatVector im0 = fromArray(SPECIES, sums, sumsAt + LANES);
    FloatVector re1 = fromArray(SPECIES, sums, sumsAt + 2 * LANES);
    FloatVector im1 = fromArray(SPECIES, sums, sumsAt + 3 * LANES);
    FloatVector re2 = fromArray(SPECIES, sums, sumsAt + 4 * LANES);
    FloatVector im2 = fromArray(SPECIES, sums, sumsAt + 5 * LANES);
    FloatVector re3 = fromArray(SPECIES, sums, sumsAt + 6 * LANES);
    FloatVector im3 = fromArray(SPECIES, sums, sumsAt + 7 * LANES);
    for (int column = 0; column < columns; column++) {
      int at = first + column * along;
      FloatVector re = fromArray(SPECIES, slab, slabAt + 2 * LANES * column);
      FloatVector im = fromArray(SPECIES, slab, slabAt + 2 * LANES * column + LANES);
      FloatVector minusIm = im.neg();
      FloatVector a = broadcast(SPECIES, entries[at]);
      FloatVector b = broadcast(SPECIES, entries[at + 1]);
      re0 = b.fma(minusIm, a.fma(re, re0));
      im0 = b.fma(re, a.fma(im, im0));
      a = broadcast(SPECIES, entries[at + across]);
      b = broadcast(SPECIES, entries[at + across + 1]);
      re1 = b.fma(minusIm, a.fma(re, re1));
      im1 = b.fma(re, a.fma(im, im1));
      a = broadcast(SPECIES, entries[at + 2 * across]);
      b = broadcast(SPECIES, entries[at + 2 * across + 1]);
      re2 = b.fma(minusIm, a.fma(re, re2));
      im2 = b.fma(re, a.fma(im, im2));
      a = broadcast(SPECIES, entries[at + 3 * across]);
      b = broadcast(SPECIES, entries[at + 3 * across + 1]);
      re3 = b.fma(minusIm, a.fma(re, re3));
      im3 = b.fma(re, a.fma(im, im3));
    }
    EXACT.cast(re0).intoArray(sums, sumsAt);
    EXACT.cast(im0).intoArray(sums, sumsAt + LANES);
    EXACT.cast(re1).intoArray(sums, sumsAt + 2 * LANES);
    EXACT.cast(im1).intoArray(sums, sumsAt + 3 * LANES);
    EXACT.cast(re2).intoArray(sums, sumsAt + 4 * LANES);
    EXACT.cast(im2).intoArray(sums, sumsAt + 5 * LANES);
    EXACT.cast(re3).intoArray(sums, sumsAt + 6 * LANES);
    EXACT.cast(im3).intoArray(sums, sumsAt + 7 * LANES);
  }
}
