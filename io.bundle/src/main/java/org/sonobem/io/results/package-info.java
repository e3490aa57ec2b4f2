/** Writes results as JSON, CSV and VTK files. */
@NullMarked
package org.sonobem.io.results;

import org.jspecify.annotations.NullMarked;
