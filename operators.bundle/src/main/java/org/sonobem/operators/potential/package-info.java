/** Layer potentials, far fields and load vectors. */
@NullMarked
package org.sonobem.operators.potential;

import org.jspecify.annotations.NullMarked;
