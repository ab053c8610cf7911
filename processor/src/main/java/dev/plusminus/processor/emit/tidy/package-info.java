/** Turns IR that means the right thing into IR that javac also accepts. */
@NullMarked
package dev.plusminus.processor.emit.tidy;

import org.jspecify.annotations.NullMarked;
