/** Patterns of plane waves, and the steps that form, move and test them. */
@NullMarked
package org.sonobem.multipole.waves;

import org.jspecify.annotations.NullMarked;
