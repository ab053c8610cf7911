/** The first step: finds the uncertain fields, and puts functions into the form that is walked. */
@NullMarked
package dev.plusminus.processor.flow.prepare;

import org.jspecify.annotations.NullMarked;
