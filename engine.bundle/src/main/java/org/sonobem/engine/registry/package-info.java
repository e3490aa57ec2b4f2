/** The whiteboards of services, and calls into them that name the one at fault. */
@NullMarked
package org.sonobem.engine.registry;

import org.jspecify.annotations.NullMarked;
