/** The hierarchical backend. */
@NullMarked
package org.sonobem.hmatrix;

import org.jspecify.annotations.NullMarked;
