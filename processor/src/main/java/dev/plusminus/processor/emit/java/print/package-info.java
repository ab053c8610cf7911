/** The last step: prints code that the companion has access to. */
@NullMarked
package dev.plusminus.processor.emit.java.print;

import org.jspecify.annotations.NullMarked;
