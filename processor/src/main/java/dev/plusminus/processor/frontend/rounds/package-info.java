/** Decides in which of javac's rounds each class is processed, and reports through javac. */
@NullMarked
package dev.plusminus.processor.frontend.rounds;

import org.jspecify.annotations.NullMarked;
