/** The Gogo commands. */
@NullMarked
package org.sonobem.shell;

import org.jspecify.annotations.NullMarked;
