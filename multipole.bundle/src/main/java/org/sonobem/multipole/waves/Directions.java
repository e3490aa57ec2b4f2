package org.sonobem.multipole.waves;

import org.sonobem.api.Vec3;
import org.sonobem.linalg.GaussRule;

/**
 * A rule on the unit sphere: Gauss latitudes by even longitudes. Only the first octant is listed,
 * latitude by latitude; the others are its mirror images, numbered with a bit for each mirror.
 */
final class Directions {
  final int side;
  private final GaussRule latitudes;

  /** The rule that is exact for products of two harmonics up to this degree. */
  Directions(int degree) {
    side = side(degree);
    latitudes = new GaussRule(2 * side);
  }

  /** An octant has this many latitudes, and as many longitudes. */
  static int side(int degree) {
    return degree / 2 + 1;
  }

  /** In one octant. */
  int count() {
    return side * side;
  }

  int chunks() {
    return WaveLoops.padded(count()) / WaveLoops.LANES;
  }

  /** The z of a latitude. */
  double height(int latitude) {
    return 2 * latitudes.node(side + latitude) - 1;
  }

  double longitude(int index) {
    return (index + 0.5) * Math.PI / (2 * side);
  }

  Vec3 direction(int index, int octant) {
    double z = height(index / side);
    double radius = Math.sqrt(1 - z * z);
    double longitude = longitude(index % side);
    return new Vec3(
        sign(octant, 0) * radius * Math.cos(longitude),
        sign(octant, 1) * radius * Math.sin(longitude),
        sign(octant, 2) * z);
  }

  /** Those of all octants add up to 4π. */
  double weight(int index) {
    return latitudes.weight(side + index / side) * Math.PI / side;
  }

  private static int sign(int octant, int axis) {
    return 1 - 2 * (octant >> axis & 1);
  }
}
