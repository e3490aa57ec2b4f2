/** Publishes the verbs as Gogo commands, and takes the launcher's command line. */
@NullMarked
package org.sonobem.shell;

import org.jspecify.annotations.NullMarked;
