/** Krylov and direct solvers. */
@NullMarked
package org.sonobem.solver;

import org.jspecify.annotations.NullMarked;
