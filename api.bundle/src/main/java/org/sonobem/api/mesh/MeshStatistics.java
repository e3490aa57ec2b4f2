package org.sonobem.api.mesh;

import org.osgi.annotation.versioning.ProviderType;

/** Measures of a body, beyond those that {@link Mesh} has itself. */
@ProviderType
public interface MeshStatistics {
  double shortestEdge();

  double meanEdge();

  double longestEdge();

  /**
   * The size of the triangle that a typical point of the surface lies in: each one's mean edge,
   * weighted by area. Divide a wavelength by this to get the elements a wavelength.
   */
  double elementSize();

  /** The smallest angle in any triangle, in degrees. */
  double smallestAngle();

  /** The number of handles: 0 for a sphere, 1 for a ring. */
  int genus();
}
