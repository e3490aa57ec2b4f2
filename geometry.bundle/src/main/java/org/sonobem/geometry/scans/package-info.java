/** Smooth, conforming surfaces between the tissues of a label map. */
@NullMarked
package org.sonobem.geometry.scans;

import org.jspecify.annotations.NullMarked;
