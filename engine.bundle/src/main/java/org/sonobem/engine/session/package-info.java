/** What one call of the engine holds while it runs: threads, messages and a share of the memory. */
@NullMarked
package org.sonobem.engine.session;

import org.jspecify.annotations.NullMarked;
