package org.sonobem.api.mesh;

/** How literally an element size is meant. */
public enum Sizing {
  /**
   * It comes from a wavelength, and is only an upper bound: a body that is small or strongly curved
   * beside it gets as fine a mesh as its shape needs.
   */
  AUTOMATIC,

  /** The user chose it. Elements are finer only where they would otherwise lose the shape. */
  EXPLICIT
}
