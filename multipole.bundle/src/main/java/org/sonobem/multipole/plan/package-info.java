/** Which boxes exchange plane waves, and how many waves that takes. */
@NullMarked
package org.sonobem.multipole.plan;

import org.jspecify.annotations.NullMarked;
