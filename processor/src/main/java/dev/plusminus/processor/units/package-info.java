/**
 * The unit checker: runs a method's IR on units instead of numbers, and reports where they do not
 * fit. {@link dev.plusminus.processor.units.Amount} is what it knows about one number.
 */
@NullMarked
package dev.plusminus.processor.units;

import org.jspecify.annotations.NullMarked;
