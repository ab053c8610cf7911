/** Step 4: compares a unit with the one that is asked for, and words the cause and the cure. */
@NullMarked
package dev.plusminus.processor.units.check;

import org.jspecify.annotations.NullMarked;
