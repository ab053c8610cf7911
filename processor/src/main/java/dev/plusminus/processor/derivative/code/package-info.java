/** The statements being written, and names for what they declare. */
@NullMarked
package dev.plusminus.processor.derivative.code;

import org.jspecify.annotations.NullMarked;
