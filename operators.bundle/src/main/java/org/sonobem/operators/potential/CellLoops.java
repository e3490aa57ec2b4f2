package org.sonobem.operators.potential;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.sonobem.operators.potential.SourceGrid.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector loops of {@link CellPoles}, with a row of the window across the lanes. */
final class CellLoops {
  private static final VectorSpecies<Float> ROW =
      FloatVector.SPECIES_PREFERRED.length() > WIDTH
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;

  /** Casting to it tells the compiler a vector's class, without which a store allocates. */
  private static final Class<? extends FloatVector> EXACT = FloatVector.zero(ROW).getClass();

  private CellLoops() {}

  /** Writes a row of the window, and after it one of the slope times a factor. */
  static void interpolate(
      float[] table, int at, float share, float factor, float[] windows, int to) {
    for (int i = 0; i < WIDTH; i += ROW.length()) {
      FloatVector value = fromArray(ROW, table, at + i);
      fromArray(ROW, table, at + 2 * WIDTH + i)
          .sub(value)
          .fma(broadcast(ROW, share), value)
          .intoArray(windows, to + i);
      FloatVector slope = fromArray(ROW, table, at + WIDTH + i);
      fromArray(ROW, table, at + 3 * WIDTH + i)
          .sub(slope)
          .fma(broadcast(ROW, share), slope)
          .mul(broadcast(ROW, factor))
          .intoArray(windows, to + WIDTH + i);
    }
  }

  /** Writes the square that so many poles give to one sheet, for one part of their strengths. */
  static void square(float[] poles, int count, int z, int part, float[] square) {
    for (int x = 0; x < WIDTH; x += ROW.length()) {
      FloatVector row0 = broadcast(ROW, 0f);
      FloatVector row1 = row0;
      FloatVector row2 = row0;
      FloatVector row3 = row0;
      FloatVector row4 = row0;
      FloatVector row5 = row0;
      FloatVector row6 = row0;
      FloatVector row7 = row0;
      for (int at = 0; at < count * CellPoles.SIZE; at += CellPoles.SIZE) {
        float dipole = poles[at + 6 * WIDTH + 2 + part];
        FloatVector flat =
            broadcast(
                ROW,
                poles[at + 6 * WIDTH + part] * poles[at + 4 * WIDTH + z]
                    + dipole * poles[at + 5 * WIDTH + z]);
        FloatVector tilted = broadcast(ROW, dipole * poles[at + 4 * WIDTH + z]);
        FloatVector along = fromArray(ROW, poles, at + x);
        FloatVector ofWindow = fromArray(ROW, poles, at + WIDTH + x).fma(tilted, along.mul(flat));
        FloatVector ofSlope = along.mul(tilted);
        int y = at + 2 * WIDTH;
        row0 =
            broadcast(ROW, poles[y])
                .fma(ofWindow, broadcast(ROW, poles[y + WIDTH]).fma(ofSlope, row0));
        row1 =
            broadcast(ROW, poles[y + 1])
                .fma(ofWindow, broadcast(ROW, poles[y + WIDTH + 1]).fma(ofSlope, row1));
        row2 =
            broadcast(ROW, poles[y + 2])
                .fma(ofWindow, broadcast(ROW, poles[y + WIDTH + 2]).fma(ofSlope, row2));
        row3 =
            broadcast(ROW, poles[y + 3])
                .fma(ofWindow, broadcast(ROW, poles[y + WIDTH + 3]).fma(ofSlope, row3));
        row4 =
            broadcast(ROW, poles[y + 4])
                .fma(ofWindow, broadcast(ROW, poles[y + WIDTH + 4]).fma(ofSlope, row4));
        row5 =
            broadcast(ROW, poles[y + 5])
                .fma(ofWindow, broadcast(ROW, poles[y + WIDTH + 5]).fma(ofSlope, row5));
        row6 =
            broadcast(ROW, poles[y + 6])
                .fma(ofWindow, broadcast(ROW, poles[y + WIDTH + 6]).fma(ofSlope, row6));
        row7 =
            broadcast(ROW, poles[y + 7])
                .fma(ofWindow, broadcast(ROW, poles[y + WIDTH + 7]).fma(ofSlope, row7));
      }
      EXACT.cast(row0).intoArray(square, x);
      EXACT.cast(row1).intoArray(square, WIDTH + x);
      EXACT.cast(row2).intoArray(square, 2 * WIDTH + x);
      EXACT.cast(row3).intoArray(square, 3 * WIDTH + x);
      EXACT.cast(row4).intoArray(square, 4 * WIDTH + x);
      EXACT.cast(row5).intoArray(square, 5 * WIDTH + x);
      EXACT.cast(row6).intoArray(square, 6 * WIDTH + x);
      EXACT.cast(row7).intoArray(square, 7 * WIDTH + x);
    }
  }
}
