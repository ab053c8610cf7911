/**
 * Prints the IR as Java source in a companion class, which is outside the user's class.
 *
 * <pre>{@code
 * // This
 * private static final double K = 2;
 * private double offset;
 * double f(double x) {
 *   return K * x + offset + shared();
 * }
 *
 * // is printed as
 * private static final double K = 2.0;   // a copy
 * double f(double x) {
 *   return K * x + Access.getOffset(this.instance) + this.instance.shared();
 * }
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.emit.java;

import org.jspecify.annotations.NullMarked;
