package org.sonobem.linalg.block;

import java.util.Arrays;

/**
 * Many vectors in single precision, a few to a slab. For each entry a slab holds the real parts of
 * its vectors, and then their imaginary parts. A product so reads each entry of a block once for
 * all of them.
 */
@SuppressWarnings("deprecation")
final class Slabs {
  /** The floats of one entry of a slab. */
  static final int ENTRY = 2 * SlabLoops.LANES;

  /** A block that can take them. */
  interface Block {
    /** As {@link SymmetricBlock#addProduct}. */
    void addProducts(Slabs x, Slabs y, int row, int column, Workspace space);
  }

  /** What one thread reuses from block to block. */
  static final class Workspace {
    final Unpacked left = new Unpacked();
    final Unpacked right = new Unpacked();
    private final float[][] slabs = {{}, {}};

    /** One of two slabs, with so many entries of zero. */
    float[] zeros(int which, int entries) {
      int size = ENTRY * (entries + SlabLoops.ROWS);
      if (slabs[which].length < size) {
        slabs[which] = new float[2 * size];
      }
      Arrays.fill(slabs[which], 0, size, 0);
      return slabs[which];
    }
  }

  final float[][] slabs;

  private final int size;

  /** So many vectors of zeros. There is room past their end for the loops' last, partial step. */
  Slabs(int vectors, int size) {
    this.size = size;
    slabs =
        new float[(vectors + SlabLoops.LANES - 1) / SlabLoops.LANES]
            [ENTRY * (size + SlabLoops.ROWS)];
  }

  void put(int vector, WorkVector values) {
    float[] slab = slabs[vector / SlabLoops.LANES];
    int lane = vector % SlabLoops.LANES;
    for (int i = 0; i < size; i++) {
      slab[ENTRY * i + lane] = values.narrowRe[i];
      slab[ENTRY * i + SlabLoops.LANES + lane] = values.narrowIm[i];
    }
  }

  /** Copies some entries of a slab, one after another, and returns the copy. */
  float[] gather(int slab, int[] entries, float[] copy) {
    for (int i = 0; i < entries.length; i++) {
      System.arraycopy(slabs[slab], ENTRY * entries[i], copy, ENTRY * i, ENTRY);
    }
    return copy;
  }

  /** Adds to some entries of a slab. */
  void add(int slab, int[] entries, float[] sums) {
    SlabLoops.scatter(sums, entries, slabs[slab]);
  }

  void addTo(int vector, WorkVector sum) {
    float[] slab = slabs[vector / SlabLoops.LANES];
    int lane = vector % SlabLoops.LANES;
    for (int i = 0; i < size; i++) {
      sum.re[i] += slab[ENTRY * i + lane];
      sum.im[i] += slab[ENTRY * i + SlabLoops.LANES + lane];
    }
  }
}
