/** The side of {@code solve --cluster}: finds and vets workers, and deals them tasks and shares. */
@NullMarked
package org.sonobem.cluster.client;

import org.jspecify.annotations.NullMarked;
