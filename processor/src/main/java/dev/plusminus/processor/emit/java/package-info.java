/** Prints the IR as Java source in a companion class, which is outside the user's class. */
@NullMarked
package dev.plusminus.processor.emit.java;

import org.jspecify.annotations.NullMarked;
