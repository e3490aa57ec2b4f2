package org.sonobem.multipole.plan;

import java.util.List;
import org.sonobem.api.operator.Cells;

/**
 * How a region's matrix is divided between plane waves and a near field.
 *
 * @param cells the leaves, and the pairs of them that plane waves do not serve
 * @param levels from the leaves up
 * @param degree the last degree of a leaf's spherical harmonics
 * @param leafRadius of a ball round any leaf's hats
 */
public record Octree(Cells cells, List<Level> levels, int degree, double leafRadius) {}
