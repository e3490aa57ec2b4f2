/** Galerkin matrices of the boundary operators on P1 elements. */
@NullMarked
package org.sonobem.operators.galerkin;

import org.jspecify.annotations.NullMarked;
