/**
 * Treatment plans for focused ultrasound: the exposure of each tissue, its heat, and images on a
 * scan's grid.
 */
@NullMarked
package org.sonobem.therapy;

import org.jspecify.annotations.NullMarked;
