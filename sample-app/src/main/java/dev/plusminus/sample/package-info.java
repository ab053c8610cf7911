/** Instrument code as anyone would write it, annotated, and a command that prints its results. */
@NullMarked
package dev.plusminus.sample;

import org.jspecify.annotations.NullMarked;
