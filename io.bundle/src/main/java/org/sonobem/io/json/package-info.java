/**
 * Reads and writes JSON as plain maps and lists, with the streaming parser alone: it starts fast.
 */
@NullMarked
package org.sonobem.io.json;

import org.jspecify.annotations.NullMarked;
