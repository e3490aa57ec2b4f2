package org.sonobem.operators.galerkin;

/**
 * A box in the unit cube, made by halving. Each side is a node of a binary tree: 1 is the whole
 * interval, and 2n and 2n + 1 are the halves of n.
 */
record SubdomainBox(int first, int second, int third) {
  static final SubdomainBox WHOLE = new SubdomainBox(1, 1, 1);

  boolean isWhole() {
    return (first | second | third) == 1;
  }

  double width(int axis) {
    return 1.0 / Integer.highestOneBit(side(axis));
  }

  /** The coordinate at a fraction of the way along a side. */
  double at(int axis, double fraction) {
    return (side(axis) + fraction) * width(axis) - 1;
  }

  /** Half 0 or 1 along an axis. */
  SubdomainBox half(int axis, int which) {
    int side = 2 * side(axis) + which;
    return new SubdomainBox(
        axis == 0 ? side : first, axis == 1 ? side : second, axis == 2 ? side : third);
  }

  private int side(int axis) {
    return axis == 0 ? first : axis == 1 ? second : third;
  }
}
