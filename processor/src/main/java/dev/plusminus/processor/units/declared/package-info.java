/** Step 1: reads {@code @In} from sources and class files, and reports faulty ones. */
@NullMarked
package dev.plusminus.processor.units.declared;

import org.jspecify.annotations.NullMarked;
