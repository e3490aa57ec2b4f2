package org.sonobem.multipole.waves;

import org.sonobem.linalg.Simd;

/**
 * The inner loops on patterns. A chunk of a pattern is {@link #LANES} directions in each of the
 * eight octants: for one octant after another, the real parts and then the imaginary ones.
 */
interface WaveLoops {
  int LANES = Simd.hasFma() ? 2 * Simd.lanes() : 8;
  int OCTANT = 2 * LANES;
  int CHUNK = 8 * OCTANT;

  /** The rows that a product of matrices handles at once. */
  int ROWS = 4;

  /** Rows of floats, each a stride after the last. */
  record Rows(float[] values, int stride) {}

  static WaveLoops fastest() {
    return Simd.hasFma() ? new VectorWaveLoops() : new ScalarWaveLoops();
  }

  /** The length of whole vectors that hold so many floats. */
  static int padded(int count) {
    return (count + LANES - 1) / LANES * LANES;
  }

  /**
   * Overwrites a chunk with a sum of products of two chunks each, direction by direction. Each link
   * gives the start of a chunk of the patterns, and that of a chunk of the tables plus an {@link
   * #OCTANT} for each mirror, as a bit, in which that is seen.
   */
  void sumProducts(
      Links links, int from, int to, float[] tables, float[] patterns, float[] sum, int at);

  /** The places of the factors, for {@link #sumProducts}. */
  record Links(int[] patterns, int[] tables) {}

  /**
   * The Walsh–Hadamard transform of eight rows of {@link #LANES} floats. It takes the values in the
   * octants to the parts that are even or odd in each axis, and back, times eight.
   */
  void hadamard(float[] from, int fromAt, int fromStride, float[] to, int toAt, int toStride);

  /** The rows, the inner size and the columns of a product of matrices. */
  record Shape(int rows, int inner, int columns) {}

  /**
   * C = A·B. It works on whole vectors and on {@link #ROWS} rows, so it reads past A and B, and
   * leaves rubbish past C. The rows of C may lie closer than that, as it never spoils a result.
   */
  void multiply(Shape shape, Rows a, int aAt, Rows b, int bAt, Rows c, int cAt);
}
