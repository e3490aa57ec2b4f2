/** The backend that stores every entry. */
@NullMarked
package org.sonobem.operators.dense;

import org.jspecify.annotations.NullMarked;
