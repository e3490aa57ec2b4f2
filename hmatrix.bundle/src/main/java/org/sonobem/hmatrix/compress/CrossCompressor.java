package org.sonobem.hmatrix.compress;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.operator.Compressor;
import org.sonobem.api.operator.FarBlock;
import org.sonobem.api.operator.LowRank;

/** Cross approximation of the Galerkin entries themselves, which works for any kernel. */
@Component
public final class CrossCompressor implements Compressor {
  /** The parts of the tolerance for finding the crosses, and for shortening the factors. */
  static final double CROSS_SHARE = 0.3;

  static final double TRUNCATION_SHARE = 0.7;

  static final LowRank NOTHING = new LowRank(List.of(), List.of());

  @Override
  public String name() {
    return "aca";
  }

  @Override
  public String description() {
    return "adaptive cross approximation of Galerkin entries; works for any kernel";
  }

  @Override
  public LowRank compress(FarBlock block, double tolerance) {
    Crosses crosses =
        new Crosses(
            block.rowCount(),
            block::row,
            block.columnCount(),
            block::column,
            CROSS_SHARE * tolerance);
    crosses.converge(Integer.MAX_VALUE);
    if (crosses.rank() == 0) {
      return NOTHING;
    }
    Recompression shorter =
        Recompression.of(crosses.left(), crosses.right(), TRUNCATION_SHARE * tolerance);
    return new LowRank(
        Span.times(crosses.left(), shorter.left()), Span.times(crosses.right(), shorter.right()));
  }
}
