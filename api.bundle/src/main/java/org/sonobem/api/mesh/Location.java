package org.sonobem.api.mesh;

import org.sonobem.api.Vec3;

/**
 * Where a point lies among the bodies.
 *
 * @param region the innermost body that holds it, or {@link Regions#EXTERIOR}
 * @param body the body with the nearest surface
 * @param triangle the nearest triangle of that body
 * @param nearest the nearest point of that triangle
 * @param distance the distance to it: exactly zero if the point is on the surface, to rounding
 */
public record Location(int region, int body, int triangle, Vec3 nearest, double distance) {}
