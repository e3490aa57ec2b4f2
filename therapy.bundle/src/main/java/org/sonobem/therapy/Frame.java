package org.sonobem.therapy;

import org.sonobem.api.Vec3;

/** Coordinates from a beam's target: x along the beam, and y and z across it. */
record Frame(Vec3 origin, Vec3 x, Vec3 y, Vec3 z) {

  static Frame along(Vec3 origin, Vec3 direction) {
    Vec3 guide = Math.abs(direction.z()) < 0.9 ? new Vec3(0, 0, 1) : new Vec3(0, 1, 0);
    Vec3 across = guide.cross(direction).unit();
    return new Frame(origin, direction, across, direction.cross(across));
  }

  Vec3 inScene(Vec3 local) {
    return origin.plus(turned(local));
  }

  /** The scene's direction for one of its own. */
  Vec3 turned(Vec3 local) {
    return x.times(local.x()).plus(y.times(local.y())).plus(z.times(local.z()));
  }

  Vec3 local(Vec3 point) {
    Vec3 arm = point.minus(origin);
    return new Vec3(arm.dot(x), arm.dot(y), arm.dot(z));
  }
}
