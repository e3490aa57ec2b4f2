package org.sonobem.multipole.waves;

/**
 * Functions on the sphere, one for each of some boxes, stored chunk by chunk: a pass over one chunk
 * of all boxes then stays in the cache.
 */
final class Patterns {
  final float[][] chunks;
  private final Directions directions;

  Patterns(Directions directions, int count) {
    this.directions = directions;
    chunks = new float[directions.chunks()][Math.multiplyExact(count, WaveLoops.CHUNK)];
  }

  static long bytes(int order, long count) {
    int side = Directions.side(order);
    return 16L * Float.BYTES * WaveLoops.padded(side * side) * count;
  }

  void set(int box, int octant, int direction, double re, double im) {
    float[] chunk = chunks[direction / WaveLoops.LANES];
    int at = box * WaveLoops.CHUNK + octant * WaveLoops.OCTANT + direction % WaveLoops.LANES;
    chunk[at] = (float) re;
    chunk[at + WaveLoops.LANES] = (float) im;
  }

  /** Splits a box's function into its eight parities. */
  void split(int box, Parities parts, WaveLoops loops) {
    int stride = Parities.stride(directions);
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      for (int part = 0; part < 2; part++) {
        loops.hadamard(
            chunks[chunk],
            box * WaveLoops.CHUNK + part * WaveLoops.LANES,
            WaveLoops.OCTANT,
            parts.values,
            part * stride + chunk * WaveLoops.LANES,
            2 * stride);
      }
    }
  }

  /** Overwrites a box's function with the sum of its parities. */
  void join(int box, Parities parts, WaveLoops loops) {
    int stride = Parities.stride(directions);
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      for (int part = 0; part < 2; part++) {
        loops.hadamard(
            parts.values,
            part * stride + chunk * WaveLoops.LANES,
            2 * stride,
            chunks[chunk],
            box * WaveLoops.CHUNK + part * WaveLoops.LANES,
            WaveLoops.OCTANT);
      }
    }
  }

  /** Makes one function the image of another: its octants change places. */
  void reflect(int from, int to, int octants, float sign) {
    for (float[] chunk : chunks) {
      for (int i = 0; i < WaveLoops.CHUNK; i++) {
        chunk[to * WaveLoops.CHUNK + i] =
            sign * chunk[from * WaveLoops.CHUNK + (i ^ octants * WaveLoops.OCTANT)];
      }
    }
  }

  /** Adds the first function of the others to a box's. */
  void add(int box, Patterns others) {
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      float[] sums = chunks[chunk];
      float[] terms = others.chunks[chunk];
      for (int i = 0, at = box * WaveLoops.CHUNK; i < WaveLoops.CHUNK; i++) {
        sums[at + i] += terms[i];
      }
    }
  }
}
