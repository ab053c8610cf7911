/** Step 2: runs the statements and expressions of a body, and the helpers that it calls. */
@NullMarked
package dev.plusminus.processor.units.walk;

import org.jspecify.annotations.NullMarked;
