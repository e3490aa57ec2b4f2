package org.sonobem.operators.potential;

import java.util.Arrays;
import org.sonobem.api.ComplexVector;

/**
 * Points that each carry a monopole and a dipole along a normal, with strengths for several fields.
 * A field is Σ monopole · G + dipole · ∂G/∂n.
 */
final class Cloud {
  /** By axis, then point. */
  final double[][] position;

  final double[][] normal;

  /** By field. */
  final ComplexVector[] monopoles;

  final ComplexVector[] dipoles;

  Cloud(int size, int fields) {
    position = new double[3][size];
    normal = new double[3][size];
    monopoles = new ComplexVector[fields];
    dipoles = new ComplexVector[fields];
    Arrays.setAll(monopoles, field -> new ComplexVector(size));
    Arrays.setAll(dipoles, field -> new ComplexVector(size));
  }

  int size() {
    return position[0].length;
  }

  int fields() {
    return monopoles.length;
  }

  /** Overwrites the points from {@code offset} on with those of another cloud. */
  void put(int offset, Cloud part) {
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(part.position[axis], 0, position[axis], offset, part.size());
      System.arraycopy(part.normal[axis], 0, normal[axis], offset, part.size());
    }
    for (int field = 0; field < fields(); field++) {
      monopoles[field].put(offset, part.monopoles[field]);
      dipoles[field].put(offset, part.dipoles[field]);
    }
  }
}
