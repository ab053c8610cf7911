/** The entry point that javac calls, and the order of the passes. */
@NullMarked
package dev.plusminus.processor;

import org.jspecify.annotations.NullMarked;
