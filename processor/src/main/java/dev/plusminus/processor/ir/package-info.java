/**
 * The intermediate representation: typed, immutable, structured Java with every name resolved. It
 * describes both the user's methods and the derived ones.
 */
@NullMarked
package dev.plusminus.processor.ir;

import org.jspecify.annotations.NullMarked;
