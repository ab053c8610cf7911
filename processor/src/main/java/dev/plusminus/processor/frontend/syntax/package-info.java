/** What can be told from javac's trees alone: their form, their text and their place in a file. */
@NullMarked
package dev.plusminus.processor.frontend.syntax;

import org.jspecify.annotations.NullMarked;
