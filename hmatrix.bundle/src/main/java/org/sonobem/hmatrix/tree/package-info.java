/** Cluster trees, and the partition of a matrix into near and far blocks. */
@NullMarked
package org.sonobem.hmatrix.tree;

import org.jspecify.annotations.NullMarked;
