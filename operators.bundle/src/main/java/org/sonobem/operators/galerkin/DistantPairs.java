package org.sonobem.operators.galerkin;

/**
 * Integrates test triangles against a strip of distant trial triangles. One evaluation of the
 * kernel serves all four operators. A row is summed lane by lane until its vertex's last triangle,
 * and only then scattered into the block. One thread uses it.
 */
interface DistantPairs {
  void begin(BlockSums block);

  /** Takes the block's trial triangles from {@code first} on. */
  void beginStrip(BlockSums block, int first);

  /**
   * Adds one test triangle.
   *
   * @param six a bit for each lane that gets six points on each triangle
   * @param three a bit for each that needs only three
   */
  void add(BlockSums block, int testPanel, int six, int three);

  /** Scatters a row, if it is open. */
  void close(BlockSums block, int position);
}
