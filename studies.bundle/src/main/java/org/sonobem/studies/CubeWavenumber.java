package org.sonobem.studies;

/**
 * A wavenumber k = π·√s for the unit cube, which resonates where s = l² + m² + n².
 *
 * @param squares s
 */
record CubeWavenumber(double squares) {
  /** The interior problem with a mode at a wavenumber. */
  enum Resonance {
    NONE,
    /** Only modes with an index of zero. */
    NEUMANN,
    /** A mode with three positive indices, which the Neumann problem has too. */
    DIRICHLET
  }

  double value() {
    return Math.PI * Math.sqrt(squares);
  }

  Resonance resonance() {
    if (isSumOfThreeSquares(1)) {
      return Resonance.DIRICHLET;
    }
    return isSumOfThreeSquares(0) ? Resonance.NEUMANN : Resonance.NONE;
  }

  private boolean isSumOfThreeSquares(int leastIndex) {
    for (int l = leastIndex; l * l <= squares; l++) {
      for (int m = l; m * m <= squares; m++) {
        for (int n = m; n * n <= squares; n++) {
          if (l * l + m * m + n * n == squares) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
