/** Pulses: the frequencies that they take, and the signals that those add up to. */
@NullMarked
package org.sonobem.engine.pulse;

import org.jspecify.annotations.NullMarked;
