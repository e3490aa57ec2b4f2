/** Galerkin operators on P1 elements. */
@NullMarked
package org.sonobem.operators;

import org.jspecify.annotations.NullMarked;
