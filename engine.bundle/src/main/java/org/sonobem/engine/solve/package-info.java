/**
 * Solves a case: chooses a formulation, plans the memory, solves, checks, and sweeps the
 * frequencies.
 */
@NullMarked
package org.sonobem.engine.solve;

import org.jspecify.annotations.NullMarked;
