/**
 * Within step 4: finds the units that nobody declared: of well-known values from a table, and of
 * coefficients and names from the equations that their uses give.
 */
@NullMarked
package dev.plusminus.processor.units.solve;

import org.jspecify.annotations.NullMarked;
