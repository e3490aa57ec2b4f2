package org.sonobem.api.field;

import java.util.Optional;
import org.sonobem.api.Vec3;

/**
 * Where a transducer lies and aims.
 *
 * @param position the centre of its face
 * @param direction a unit vector
 * @param target the point that it is meant for: its focus, unless the user names another
 */
public record Beam(Vec3 position, Vec3 direction, Optional<Vec3> target) {}
