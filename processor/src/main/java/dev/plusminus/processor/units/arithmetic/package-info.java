/** Step 3: the unit of a sum, a product, or a value that may be either of two. */
@NullMarked
package dev.plusminus.processor.units.arithmetic;

import org.jspecify.annotations.NullMarked;
