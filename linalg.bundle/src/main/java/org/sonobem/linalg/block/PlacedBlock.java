package org.sonobem.linalg.block;

import java.util.List;

/** A block and the places where it stands: more than one if identical bodies share it. */
public record PlacedBlock(SymmetricBlock block, List<Place> places) {
  /** The positions of a block's first row and first column. */
  public record Place(int row, int column) {}
}
