/** The simulation service. */
@NullMarked
package org.sonobem.engine;

import org.jspecify.annotations.NullMarked;
