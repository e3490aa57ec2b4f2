/** Case files, mesh formats and results. */
@NullMarked
package org.sonobem.io;

import org.jspecify.annotations.NullMarked;
