/** Spreads sweeps and large operators over worker processes, on Hazelcast. */
@NullMarked
package org.sonobem.cluster;

import org.jspecify.annotations.NullMarked;
