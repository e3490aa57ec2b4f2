/** Sources of sound, and the fields that traces on a surface radiate. */
@Export
@Version("1.0.0")
@NullMarked
package org.sonobem.api.field;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
