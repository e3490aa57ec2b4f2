package org.sonobem.hmatrix;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.hmatrix.tree.Tile;
import org.sonobem.linalg.block.JointLayout;
import org.sonobem.linalg.block.LowRankBlock;
import org.sonobem.linalg.block.Precision;

/**
 * Predicts a tile's rank, bytes and assembly time from geometry alone, as fitted to measured runs.
 */
record CostModel(Complex wavenumber, double tolerance, JointLayout layout) {
  private static final double ROUNDING_SHARE = 0.3;
  private static final double FLOATS_FROM = 2e-5;

  int rank(Tile.Far tile) {
    double digits = -Math.log10(tolerance);
    double closeness =
        Math.sqrt(tile.rows().diameter() * tile.columns().diameter()) / tile.distance();
    double phase = tile.phase(wavenumber);
    double rank = digits * (1 + 0.9 * digits * closeness + 0.25 * phase) + 1.25 * phase;
    return (int) Math.ceil(rank * (layout.poles().size() == 2 ? 1 : 0.7));
  }

  /**
   * Whether sixteen bits do for a near tile. D's entries cancel on waves that are long beside the
   * elements, which magnifies their rounding.
   */
  boolean isNarrow(Tile.Near tile) {
    double phase = Math.min(1, wavenumber.abs() * tile.rows().longestEdge());
    return Precision.SHORT.error() <= ROUNDING_SHARE * tolerance * phase;
  }

  /** Whether sums in single precision, which cancel likewise, lose far less than compression. */
  boolean suitsFloats(Mesh mesh) {
    double phase = Math.min(1, wavenumber.abs() * Math.sqrt(mesh.area() / mesh.vertexCount()));
    return tolerance * phase >= FLOATS_FROM;
  }

  long bytes(Tile tile) {
    int poles = layout.poles().size();
    return tile instanceof Tile.Near near && isNarrow(near)
        ? near.entryCount() * poles * poles * Precision.SHORT.bytes()
        : fullBytes(tile);
  }

  /** With near entries in full width: the measure of a tile's work. */
  long fullBytes(Tile tile) {
    int wide = LowRankBlock.widePrecision(tolerance).bytes();
    if (tile instanceof Tile.Near near) {
      return near.entryCount() * layout.operators().size() * wide;
    }
    double wideShare = Math.max(0, 1 + 4 / Math.log10(tolerance));
    double entryBytes = wideShare * wide + (1 - wideShare) * Precision.SHORT.bytes();
    return (long)
        (entryBytes
            * rank((Tile.Far) tile)
            * layout.poles().size()
            * (tile.rows().size() + tile.columns().size()));
  }
}
