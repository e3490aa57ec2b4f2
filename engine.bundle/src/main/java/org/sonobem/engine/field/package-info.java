/** Fields from traces: at the user's points, and where there should be none, as a check. */
@NullMarked
package org.sonobem.engine.field;

import org.jspecify.annotations.NullMarked;
