/** Calderón operators stored as blocks of one symmetric matrix, for backends to build on. */
@Export
@Version("1.2.0")
@NullMarked
package org.sonobem.linalg.block;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
