/** The second step for a body: builds its IR from the typed trees. */
@NullMarked
package dev.plusminus.processor.frontend.lower;

import org.jspecify.annotations.NullMarked;
