/**
 * Chooses a backend for each region, assembles its operators once, and keeps them while they are of
 * use.
 */
@NullMarked
package org.sonobem.engine.operators;

import org.jspecify.annotations.NullMarked;
