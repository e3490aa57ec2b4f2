/**
 * The messages between a client and its workers, and the seal that the shared secret puts on them.
 */
@NullMarked
package org.sonobem.cluster.wire;

import org.jspecify.annotations.NullMarked;
