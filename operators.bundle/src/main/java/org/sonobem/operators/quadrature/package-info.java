/** Quadrature rules on intervals and triangles. */
@NullMarked
package org.sonobem.operators.quadrature;

import org.jspecify.annotations.NullMarked;
