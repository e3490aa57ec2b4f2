package org.sonobem.multipole.waves;

/**
 * A function on the sphere as eight parts, each even or odd in each axis, and so known from the
 * first octant. A part's number has a bit for each axis in which it is odd. Each has a row of real
 * values and one of imaginary ones.
 */
final class Parities {
  final float[] values;

  /** Room for a function on these directions, or fewer, and for what products leave past it. */
  Parities(Directions directions) {
    values = new float[(16 + WaveLoops.ROWS) * stride(directions) + WaveLoops.LANES];
  }

  /** From one row to the next. */
  static int stride(Directions directions) {
    return WaveLoops.padded(directions.count());
  }
}
