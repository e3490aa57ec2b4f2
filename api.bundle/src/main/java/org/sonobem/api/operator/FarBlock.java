package org.sonobem.api.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.ComplexVector;

/**
 * A block to compress. It holds all the wanted operators at once, scaled to a common size, so it
 * may have rows and columns that share no non-zero entry with others. One thread uses it.
 */
@ProviderType
public interface FarBlock {
  int rowCount();

  int columnCount();

  /** The exact entries in these rows and columns, row by row. Each costs many kernel values. */
  ComplexVector entries(int[] rows, int[] columns);

  default ComplexVector row(int row) {
    return entries(new int[] {row}, IntStream.range(0, columnCount()).toArray());
  }

  default ComplexVector column(int column) {
    return entries(IntStream.range(0, rowCount()).toArray(), new int[] {column});
  }

  /** Cheap point values of the kernel behind the block, if the assembler and kernel allow them. */
  default Optional<Samples> samples() {
    return Optional.empty();
  }

  /**
   * Point sources spread over both clusters.
   *
   * @param expectedRank a guess from the geometry
   */
  record Samples(Side rows, Side columns, int expectedRank) {}

  /** The samples on one cluster. Any leading run of them is spread over all of it. */
  @ProviderType
  interface Side {
    int sampleCount();

    /** For a sample of the other side, its field at the first {@code count} samples of this one. */
    IntFunction<ComplexVector> atSamples(int count);

    /** For samples of the other side, their fields tested like the block's rows, or its columns. */
    List<ComplexVector> tested(int[] sources);
  }
}
