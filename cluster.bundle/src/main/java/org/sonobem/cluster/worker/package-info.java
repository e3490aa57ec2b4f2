/** The side of {@code worker}: answers requests, and keeps each client's shares. */
@NullMarked
package org.sonobem.cluster.worker;

import org.jspecify.annotations.NullMarked;
