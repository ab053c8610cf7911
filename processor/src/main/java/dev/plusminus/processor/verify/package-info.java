/** Checks hand-written derivatives against their functions, in form, in units and in numbers. */
@NullMarked
package dev.plusminus.processor.verify;

import org.jspecify.annotations.NullMarked;
