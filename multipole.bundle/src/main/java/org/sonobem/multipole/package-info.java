/** The multipole backend. */
@NullMarked
package org.sonobem.multipole;

import org.jspecify.annotations.NullMarked;
