/** What the cluster needs of the process that it runs in. */
@NullMarked
package org.sonobem.cluster.host;

import org.jspecify.annotations.NullMarked;
