/** The three ways to keep tangents: forward, forward over sums, and on a tape of adjoints. */
@NullMarked
package dev.plusminus.processor.derivative.mode;

import org.jspecify.annotations.NullMarked;
