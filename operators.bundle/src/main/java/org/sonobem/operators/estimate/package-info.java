/** The error of linear traces on flat triangles, from how they bend at the edges. */
@NullMarked
package org.sonobem.operators.estimate;

import org.jspecify.annotations.NullMarked;
