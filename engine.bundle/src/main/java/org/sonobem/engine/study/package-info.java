/**
 * Studies of formulations on shared operators: comparisons, spectra, and the workbench of
 * experiments.
 */
@NullMarked
package org.sonobem.engine.study;

import org.jspecify.annotations.NullMarked;
