/** The experiments of van 't Wout et al., doi:10.1016/j.camwa.2021.11.021, on the public API. */
@NullMarked
package org.sonobem.studies;

import org.jspecify.annotations.NullMarked;
