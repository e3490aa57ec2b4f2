package org.sonobem.hmatrix.compress;

import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.operator.Compressor;
import org.sonobem.api.operator.FarBlock;
import org.sonobem.api.operator.LowRank;
import org.sonobem.linalg.CrossApproximation;

/** Cross approximation of the Galerkin entries themselves, which works for any kernel. */
@Component
public final class CrossCompressor extends AbstractService implements Compressor {
  /** The parts of the tolerance for finding the crosses, and for shortening the factors. */
  static final double CROSS_SHARE = 0.3;

  static final double TRUNCATION_SHARE = 0.7;

  public CrossCompressor() {
    super("aca", "adaptive cross approximation of Galerkin entries; works for any kernel");
  }

  @Override
  public LowRank compress(FarBlock block, double tolerance) {
    double share = CROSS_SHARE * tolerance;
    CrossApproximation crosses =
        new CrossApproximation(
            block.rowCount(), block::row, block.columnCount(), block::column, share);
    crosses.converge(Integer.MAX_VALUE);
    return crosses.recompressed(TRUNCATION_SHARE * tolerance);
  }
}
