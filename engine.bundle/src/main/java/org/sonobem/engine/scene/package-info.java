/** From a case to what is solved at one frequency: meshed and nested bodies, and placed sources. */
@NullMarked
package org.sonobem.engine.scene;

import org.jspecify.annotations.NullMarked;
