/** Keeps the framework in step with the folders of plugin bundles. */
@NullMarked
package org.sonobem.shell.plugins;

import org.jspecify.annotations.NullMarked;
