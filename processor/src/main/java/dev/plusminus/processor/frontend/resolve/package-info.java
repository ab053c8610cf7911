/** The first step for a body: finds what each name means and what type each expression has. */
@NullMarked
package dev.plusminus.processor.frontend.resolve;

import org.jspecify.annotations.NullMarked;
