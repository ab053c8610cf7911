/** Derivatives as a person would write them down, for Javadoc and reports. Nothing here is run. */
@NullMarked
package dev.plusminus.processor.emit.formula;

import org.jspecify.annotations.NullMarked;
