/** Cuts a function that is too large for the JIT or the class file into parts. */
@NullMarked
package dev.plusminus.processor.emit.split;

import org.jspecify.annotations.NullMarked;
