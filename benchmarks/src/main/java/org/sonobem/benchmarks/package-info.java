/**
 * Speed, memory and accuracy of whole operators and runs, and JMH benchmarks of the inner loops.
 */
@NullMarked
package org.sonobem.benchmarks;

import org.jspecify.annotations.NullMarked;
