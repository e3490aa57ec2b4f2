/** Shapes, mesh repair, nesting and remeshing. */
@NullMarked
package org.sonobem.geometry;

import org.jspecify.annotations.NullMarked;
