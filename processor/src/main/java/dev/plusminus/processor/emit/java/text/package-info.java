/** Java as text: literals, escapes, precedence and names. */
@NullMarked
package dev.plusminus.processor.emit.java.text;

import org.jspecify.annotations.NullMarked;
