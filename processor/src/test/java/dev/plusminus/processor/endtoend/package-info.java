/** Tests through generated companions, against published values, calculus and other libraries. */
@NullMarked
package dev.plusminus.processor.endtoend;

import org.jspecify.annotations.NullMarked;
