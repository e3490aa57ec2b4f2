/**
 * The stored solution: finished runs in a versioned format, for resuming and for new field points.
 */
@NullMarked
package org.sonobem.io.store;

import org.jspecify.annotations.NullMarked;
