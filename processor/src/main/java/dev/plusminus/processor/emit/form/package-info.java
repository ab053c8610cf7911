/** Puts derived code into the forms of a companion class, and writes that class. */
@NullMarked
package dev.plusminus.processor.emit.form;

import org.jspecify.annotations.NullMarked;
