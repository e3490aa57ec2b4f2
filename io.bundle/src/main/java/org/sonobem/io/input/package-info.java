/** Reads case files and point files, as people type and save them. */
@NullMarked
package org.sonobem.io.input;

import org.jspecify.annotations.NullMarked;
