/** Mesh files: the built-in formats, and the service that picks one. */
@NullMarked
package org.sonobem.io.mesh;

import org.jspecify.annotations.NullMarked;
