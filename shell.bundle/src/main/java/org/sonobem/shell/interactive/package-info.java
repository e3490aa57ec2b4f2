/** The interactive shell: Gogo's language behind JLine's editor. */
@NullMarked
package org.sonobem.shell.interactive;

import org.jspecify.annotations.NullMarked;
