/**
 * Activity analysis: finds the values that are active, which means that they depend on an uncertain
 * input, through helpers and aliases. A value that goes into code which is not followed has
 * escaped, and that is refused if it comes back to the result. No code is changed here.
 *
 * <pre>{@code
 * // This
 * double f(@Uncertain double x, double k) {
 *   double[] a = {x * k};
 *   String text = "" + x;
 *   return a[0] + 2 * k;
 * }
 *
 * // gives
 * x, a[], the result   active, on x
 * k, 2 * k             not active
 * text                 escaped at "" + x, which is no error: the result does not depend on it
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.flow;

import org.jspecify.annotations.NullMarked;
