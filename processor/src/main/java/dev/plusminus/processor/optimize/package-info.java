/**
 * Makes derived code as short and as fast as code written by hand, without changing its values.
 *
 * <pre>{@code
 * // This
 * double one = 1, unused = Math.cos(x);
 * double value = Math.exp(x) * one;
 * double slope = Math.exp(x);
 * for (int i = 0; i < n; i++) { double s = Math.sin(x); sum += s * Math.pow(a[i], 2); }
 * use(value, slope, sum);
 *
 * // becomes
 * double value = Math.exp(x);
 * double s = Math.sin(x);
 * for (int i = 0; i < n; i++) { double element = a[i]; sum += s * (element * element); }
 * use(value, value, sum);
 * }</pre>
 */
@NullMarked
package dev.plusminus.processor.optimize;

import org.jspecify.annotations.NullMarked;
