/** What the user sees: messages, progress, tables and exit statuses. */
@NullMarked
package org.sonobem.shell.console;

import org.jspecify.annotations.NullMarked;
