package org.sonobem.api.mesh;

import org.sonobem.api.Vec3;

/** A box along the axes. */
public record Bounds(Vec3 min, Vec3 max) {
  public Vec3 centre() {
    return min.plus(max).times(0.5);
  }

  public Vec3 size() {
    return max.minus(min);
  }

  public double diameter() {
    return size().length();
  }

  public Bounds union(Bounds other) {
    return new Bounds(
        new Vec3(
            Math.min(min.x(), other.min.x()),
            Math.min(min.y(), other.min.y()),
            Math.min(min.z(), other.min.z())),
        new Vec3(
            Math.max(max.x(), other.max.x()),
            Math.max(max.y(), other.max.y()),
            Math.max(max.z(), other.max.z())));
  }

  /** The gap between two boxes: zero if they touch or overlap. */
  public double distanceTo(Bounds other) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      double gap =
          Math.max(min.get(axis) - other.max.get(axis), other.min.get(axis) - max.get(axis));
      squared += gap > 0 ? gap * gap : 0;
    }
    return Math.sqrt(squared);
  }
}
