/** Green's kernels: a vectorised one, and a scalar one that always works. */
@NullMarked
package org.sonobem.kernel;

import org.jspecify.annotations.NullMarked;
