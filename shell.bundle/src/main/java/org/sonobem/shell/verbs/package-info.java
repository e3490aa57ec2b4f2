/** One class for each verb: its options, its help and its call on the services. */
@NullMarked
package org.sonobem.shell.verbs;

import org.jspecify.annotations.NullMarked;
