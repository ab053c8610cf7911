/** Writes and reads a number with its uncertainty and unit, as plain text. Not API. */
@NullMarked
package dev.plusminus.internal.text;

import org.jspecify.annotations.NullMarked;
