/**
 * Units of measure as people type them: one grammar, one table and one set of conversion rules for
 * the runtime and the processor. Not part of the public API.
 */
@NullMarked
package dev.plusminus.unit;

import org.jspecify.annotations.NullMarked;
