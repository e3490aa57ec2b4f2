/** Low-rank compressors. */
@NullMarked
package org.sonobem.hmatrix.compress;

import org.jspecify.annotations.NullMarked;
