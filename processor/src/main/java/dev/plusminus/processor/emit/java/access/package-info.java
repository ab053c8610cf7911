/**
 * The first step of printing: moves code out of the user's class, and reaches what is private
 * there.
 */
@NullMarked
package dev.plusminus.processor.emit.java.access;

import org.jspecify.annotations.NullMarked;
