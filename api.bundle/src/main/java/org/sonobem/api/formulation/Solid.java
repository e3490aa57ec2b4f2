package org.sonobem.api.formulation;

import java.util.List;
import org.sonobem.api.model.ElasticMedium;

/**
 * An elastic region. Where a fluid wets it, the problem has a rigid wall that faces the fluid, and
 * the region of that fluid has sources: so a formulation can move the wall.
 *
 * @param frequency in Hz
 */
public record Solid(ElasticMedium material, double frequency, List<Face> faces) {
  /** What lies across a face. */
  public enum Contact {
    FLUID,
    /** A vacuum. */
    FREE,
    /** A rigid body. */
    CLAMPED,
    /** Another solid, which has the same surface as a face. */
    WELDED
  }

  /**
   * One closed surface of a solid.
   *
   * @param surface one of the problem's if a fluid wets it, and else an auxiliary one
   * @param inward whether its normals point into the solid
   */
  public record Face(Surface surface, Contact contact, boolean inward) {}

  public Solid {
    faces = List.copyOf(faces);
  }

  /** One function on each face. */
  public Space space() {
    return Space.of(faces.stream().map(Face::surface).toList());
  }
}
