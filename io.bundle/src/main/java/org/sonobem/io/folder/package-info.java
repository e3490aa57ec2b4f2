/** Guards a result folder: one writer at a time, whole files only, and no harm to other files. */
@NullMarked
package org.sonobem.io.folder;

import org.jspecify.annotations.NullMarked;
