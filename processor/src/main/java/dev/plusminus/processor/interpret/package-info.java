/**
 * Runs the IR at compile time, under limits of steps, depth and memory. It never loads or runs a
 * class of the user's.
 *
 * <pre>{@code
 * // This
 * static double f(double x) {
 *   double[] a = new double[2];
 *   Arrays.fill(a, x);
 *   return a[0] * Math.sqrt(a[1]);
 * }
 *
 * // gives
 * 8.0 at x = 4; a Thrown where Java would throw; and CannotInterpret at a call with no source
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.interpret;

import org.jspecify.annotations.NullMarked;
