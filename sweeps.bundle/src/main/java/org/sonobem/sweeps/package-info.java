/** Sweeps that solve only some of their frequencies, and interpolate the others. */
@NullMarked
package org.sonobem.sweeps;

import org.jspecify.annotations.NullMarked;
