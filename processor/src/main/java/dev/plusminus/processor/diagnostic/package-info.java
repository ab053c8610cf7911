/** The catalogue of everything that the processor says to a user. */
@NullMarked
package dev.plusminus.processor.diagnostic;

import org.jspecify.annotations.NullMarked;
