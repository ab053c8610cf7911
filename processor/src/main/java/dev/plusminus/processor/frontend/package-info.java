/**
 * From javac's trees to the IR; the only package that sees trees. Asking javac for the type or the
 * element of anything in a body would make it attribute the class too early, which breaks records,
 * repeats warnings and can crash it. So a body is first typed here ({@code Typer} and its helpers
 * fill in {@code Facts}) and then lowered from those facts.
 */
@NullMarked
package dev.plusminus.processor.frontend;

import org.jspecify.annotations.NullMarked;
