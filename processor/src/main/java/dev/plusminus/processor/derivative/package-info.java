/**
 * Turns an analysed method into code that computes tangents beside values, statement by statement.
 * Every active variable, array and record gets shadows of the same shape, which are assigned
 * whenever it is: so aliasing needs no care of its own.
 *
 * <pre>{@code
 * // This
 * double f(@Uncertain double x) {
 *   double y = x * x;
 *   if (y > 1) y = Math.log(y);
 *   return y;
 * }
 *
 * // becomes, in forward mode
 * double y = x * x, dy_dx = x + x;
 * if (y > 1) {
 *   double log = Math.log(y), slope = 1 / Math.abs(y) * dy_dx;
 *   y = log; dy_dx = slope;
 * }
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.derivative;

import org.jspecify.annotations.NullMarked;
