package org.sonobem.api;

import java.util.Set;

/**
 * Something that a scene has beyond those of version 1.0.0, whose closed surfaces lie apart in free
 * space, between fluids or round a rigid, soft or impedance body. A formulation, backend or
 * assembler is only given scenes whose features it declares.
 *
 * @param name a plural noun for messages, such as "sheets"
 */
public record Feature(String name) {
  /** Walls whose condition changes from one triangle to another. Only formulations meet them. */
  public static final Feature PATCHES = new Feature("patches of other materials");

  /** Regions whose kernel is a sum over images, and surfaces that end on a mirror. */
  public static final Feature MIRRORS = new Feature("mirrors");

  /** Surfaces that share vertices or triangles, with a gap of no width between them. */
  public static final Feature TOUCHING = new Feature("touching bodies");

  /** Walls whose two faces lie on one another, or that enclose a region. */
  public static final Feature SHEETS = new Feature("sheets");

  /** Those above. */
  public static final Set<Feature> SURFACES = Set.of(PATCHES, MIRRORS, TOUCHING, SHEETS);

  /** Bodies with shear waves. Backends and assemblers meet them as they do {@link #TOUCHING}. */
  public static final Feature SOLIDS = new Feature("elastic solids");
}
