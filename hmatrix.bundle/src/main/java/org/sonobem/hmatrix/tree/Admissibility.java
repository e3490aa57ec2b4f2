package org.sonobem.hmatrix.tree;

import org.apache.commons.numbers.complex.Complex;

/** Decides which pairs of clusters are far enough apart to have a block of low rank. */
record Admissibility(Complex wavenumber) {
  /** The smaller diameter may be this many gaps. Large blocks of higher rank still store least. */
  private static final double DIAMETERS_PER_GAP = 8;

  /** Fixed rules integrate a point source's field from this many edge lengths away. */
  private static final double LEAST_GAP_IN_EDGES = 0.5;

  /** Beyond this, ranks pass two hundred and compression costs more than larger blocks save. */
  private static final double LARGEST_PHASE = 60;

  boolean admits(VertexCluster rows, VertexCluster columns) {
    double smaller = Math.min(rows.diameter(), columns.diameter());
    double needed =
        Math.max(
            smaller / DIAMETERS_PER_GAP,
            LEAST_GAP_IN_EDGES * Math.max(rows.longestEdge(), columns.longestEdge()));
    return phase(rows, columns, Math.abs(wavenumber.getReal())) <= LARGEST_PHASE
        && rows.gapTo(columns, needed) >= needed;
  }

  /**
   * How far, in radians, the waves between two clusters are from plane ones. It drives the rank.
   */
  static double phase(VertexCluster rows, VertexCluster columns, double wavenumber) {
    return wavenumber * rows.diameter() * columns.diameter() / (4 * distance(rows, columns));
  }

  /** Between the centres, but no less than a radius, as one cluster may surround the other. */
  static double distance(VertexCluster rows, VertexCluster columns) {
    return Math.max(
        rows.bounds().centre().distanceTo(columns.bounds().centre()),
        Math.max(rows.diameter(), columns.diameter()) / 2);
  }
}
