/**
 * Runs the IR at compile time, under limits of steps, depth and memory. It never loads or runs a
 * class of the user's, and can reach nothing outside itself.
 */
@NullMarked
package dev.plusminus.processor.interpret;

import org.jspecify.annotations.NullMarked;
