/** Exact solutions for spheres, and checks that a plugin's author calls from JUnit. */
@NullMarked
package org.sonobem.conformance;

import org.jspecify.annotations.NullMarked;
