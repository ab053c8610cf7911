/**
 * Checks hand-written derivatives against their functions, in form, in units and in numbers.
 *
 * <pre>{@code
 * // This
 * static double cube(double x) { return x * x * x; }
 * static @DerivativeOf(method = "cube", wrt = "x") double slope(double x) {
 *   return 2 * x * x;
 * }
 *
 * // gives
 * an error at slope, with a point at which it differs from the derived 3 * x * x, and both values
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.verify;

import org.jspecify.annotations.NullMarked;
