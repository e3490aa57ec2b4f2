/** Boundary integral formulations. */
@NullMarked
package org.sonobem.formulations;

import org.jspecify.annotations.NullMarked;
