/** Walks the statements and expressions of a function, and writes their derived code. */
@NullMarked
package dev.plusminus.processor.derivative.body;

import org.jspecify.annotations.NullMarked;
